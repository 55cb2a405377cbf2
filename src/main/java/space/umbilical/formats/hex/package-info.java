/** Reads bytes from hexadecimal text: captures, terminal logs and Intel HEX. */
@NullMarked
package space.umbilical.formats.hex;

import org.jspecify.annotations.NullMarked;
