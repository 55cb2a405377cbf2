/** The panels that every instrument has. */
@NullMarked
package space.umbilical.ui.panel;

import org.jspecify.annotations.NullMarked;
