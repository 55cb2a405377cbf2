/** Writes a bench's recording. */
@NullMarked
package space.umbilical.bench.recording;

import org.jspecify.annotations.NullMarked;
