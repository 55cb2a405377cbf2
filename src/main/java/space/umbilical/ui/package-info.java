/** The window. Views sample the bench once a frame, on the JavaFX thread. */
@NullMarked
package space.umbilical.ui;

import org.jspecify.annotations.NullMarked;
