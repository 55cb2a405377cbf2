/** A compiled instrument, and what its own code may plug in. */
@NullMarked
package space.umbilical.plugin;

import org.jspecify.annotations.NullMarked;
