/** The dialogs of the main window. */
@NullMarked
package space.umbilical.ui.dialog;

import org.jspecify.annotations.NullMarked;
