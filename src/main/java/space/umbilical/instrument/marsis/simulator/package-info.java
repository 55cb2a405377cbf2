/** A simulated MARSIS, which reads and writes its bytes by position. */
@NullMarked
package space.umbilical.instrument.marsis.simulator;

import org.jspecify.annotations.NullMarked;
