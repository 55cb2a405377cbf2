/** MERMAG, the magnetometer of BepiColombo's planetary orbiter: what its tables cannot say. */
@NullMarked
package space.umbilical.instrument.mermag;

import org.jspecify.annotations.NullMarked;
