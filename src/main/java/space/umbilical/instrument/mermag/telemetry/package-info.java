/** Interprets MERMAG's science packets and events. */
@NullMarked
package space.umbilical.instrument.mermag.telemetry;

import org.jspecify.annotations.NullMarked;
