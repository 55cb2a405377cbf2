/** What every source of telemetry provides. */
@NullMarked
package space.umbilical.bench.source;

import org.jspecify.annotations.NullMarked;
