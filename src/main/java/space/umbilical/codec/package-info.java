/** Compiles layouts into plans, and encodes and decodes fields by them. */
@NullMarked
package space.umbilical.codec;

import org.jspecify.annotations.NullMarked;
