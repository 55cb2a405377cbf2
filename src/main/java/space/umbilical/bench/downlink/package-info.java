/** The path of one device's telemetry, from bytes to the monitor. */
@NullMarked
package space.umbilical.bench.downlink;

import org.jspecify.annotations.NullMarked;
