/** Window placement, generic dialogs, and the saved settings. */
@NullMarked
package space.umbilical.ui.window;

import org.jspecify.annotations.NullMarked;
