/** Memory patches and dumps as command sequences. */
@NullMarked
package space.umbilical.bench.memory;

import org.jspecify.annotations.NullMarked;
