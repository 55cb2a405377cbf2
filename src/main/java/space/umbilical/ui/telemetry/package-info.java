/** The panels that show telemetry, packets and the link. */
@NullMarked
package space.umbilical.ui.telemetry;

import org.jspecify.annotations.NullMarked;
