/** What is known of MERMAG's present settings: the sensor set-up, the on-board limits, and the budget. */
@NullMarked
package space.umbilical.instrument.mermag.settings;

import org.jspecify.annotations.NullMarked;
