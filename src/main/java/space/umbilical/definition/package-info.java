/** Immutable records that say what an instrument's packets, commands and limits are. They run nothing. */
@NullMarked
package space.umbilical.definition;

import org.jspecify.annotations.NullMarked;
