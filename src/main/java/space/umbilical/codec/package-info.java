/** Compiles layouts into plans, and runs them: bytes to values, and typed arguments to bytes. */
@NullMarked
package space.umbilical.codec;

import org.jspecify.annotations.NullMarked;
