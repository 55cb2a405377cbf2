/** Finds SESAME's packets, and reassembles its measurements. */
@NullMarked
package space.umbilical.instrument.sesame.telemetry;

import org.jspecify.annotations.NullMarked;
