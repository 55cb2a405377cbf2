/** Recordings and capture files as sources of telemetry. */
@NullMarked
package space.umbilical.bench.replay;

import org.jspecify.annotations.NullMarked;
