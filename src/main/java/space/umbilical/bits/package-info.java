/** Bit access, checksums and hexadecimal text. */
@NullMarked
package space.umbilical.bits;

import org.jspecify.annotations.NullMarked;
