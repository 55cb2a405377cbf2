/** What all simulators share: their clock, their place behind a link, and the faults of the line. */
@NullMarked
package space.umbilical.simulation;

import org.jspecify.annotations.NullMarked;
