/** The plug-in for MARSIS. */
@NullMarked
package space.umbilical.instrument.marsis;

import org.jspecify.annotations.NullMarked;
