/** A live link as a source of telemetry and as an uplink. */
@NullMarked
package space.umbilical.bench.live;

import org.jspecify.annotations.NullMarked;
