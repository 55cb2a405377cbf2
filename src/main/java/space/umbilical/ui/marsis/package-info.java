/** MARSIS's builders, its load sequence and its radargram. */
@NullMarked
package space.umbilical.ui.marsis;

import org.jspecify.annotations.NullMarked;
