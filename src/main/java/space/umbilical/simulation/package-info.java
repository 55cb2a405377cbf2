/** What all simulators share: clocks, the link to a simulated instrument, and fault injection. */
@NullMarked
package space.umbilical.simulation;

import org.jspecify.annotations.NullMarked;
