/** A compiled instrument, and the interfaces that its own code may implement. */
@NullMarked
package space.umbilical.plugin;

import org.jspecify.annotations.NullMarked;
