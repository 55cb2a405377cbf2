/** The code for CaSSIS: verification by command id, the queue of delayed commands, images and the software update. */
@NullMarked
package space.umbilical.instrument.cassis;

import org.jspecify.annotations.NullMarked;
