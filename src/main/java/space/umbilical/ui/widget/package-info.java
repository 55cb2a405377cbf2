/** Small controls that several panels share. */
@NullMarked
package space.umbilical.ui.widget;

import org.jspecify.annotations.NullMarked;
