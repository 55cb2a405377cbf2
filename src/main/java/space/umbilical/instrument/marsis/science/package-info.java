/** Reassembles and interprets MARSIS's science frames. */
@NullMarked
package space.umbilical.instrument.marsis.science;

import org.jspecify.annotations.NullMarked;
