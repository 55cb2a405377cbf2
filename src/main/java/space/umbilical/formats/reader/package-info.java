/** Builds a definition from its tree, and validates it. */
@NullMarked
package space.umbilical.formats.reader;

import org.jspecify.annotations.NullMarked;
