/** MARSIS's own panels. */
@NullMarked
package space.umbilical.ui.instrument.marsis;

import org.jspecify.annotations.NullMarked;
