/** Identifies and decodes telemetry packets. */
@NullMarked
package space.umbilical.codec.tm;

import org.jspecify.annotations.NullMarked;
