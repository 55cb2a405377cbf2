/** Reads a definition from any of its formats, with its overlays. */
@NullMarked
package space.umbilical.formats;

import org.jspecify.annotations.NullMarked;
