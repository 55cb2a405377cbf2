/** A simulated SESAME, which writes its telemetry by position, without the definition. */
@NullMarked
package space.umbilical.instrument.sesame.simulator;

import org.jspecify.annotations.NullMarked;
