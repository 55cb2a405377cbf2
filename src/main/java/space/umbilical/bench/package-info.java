/** A bench has one clock, log, alarm list and recording, and any number of devices. */
@NullMarked
package space.umbilical.bench;

import org.jspecify.annotations.NullMarked;
