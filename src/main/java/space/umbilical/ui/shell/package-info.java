/** The main window: its menus, bars and rail. */
@NullMarked
package space.umbilical.ui.shell;

import org.jspecify.annotations.NullMarked;
