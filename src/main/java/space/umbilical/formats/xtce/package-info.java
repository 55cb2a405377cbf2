/** Imports XTCE. */
@NullMarked
package space.umbilical.formats.xtce;

import org.jspecify.annotations.NullMarked;
