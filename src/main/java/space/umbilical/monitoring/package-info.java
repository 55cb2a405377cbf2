/** Live values, limits, alarms and history. One thread writes; the screen samples without holding it up. */
@NullMarked
package space.umbilical.monitoring;

import org.jspecify.annotations.NullMarked;
