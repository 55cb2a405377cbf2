/** Exports a definition as XTCE. */
@NullMarked
package space.umbilical.formats.xtce.write;

import org.jspecify.annotations.NullMarked;
