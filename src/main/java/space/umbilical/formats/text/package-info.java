/** Reads and writes plain text and delimited tables. */
@NullMarked
package space.umbilical.formats.text;

import org.jspecify.annotations.NullMarked;
