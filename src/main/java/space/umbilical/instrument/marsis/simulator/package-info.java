/** A MARSIS that follows its ICD. It reads commands and writes telemetry by position. */
@NullMarked
package space.umbilical.instrument.marsis.simulator;

import org.jspecify.annotations.NullMarked;
