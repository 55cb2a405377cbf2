/** The form for any command. */
@NullMarked
package space.umbilical.ui.command;

import org.jspecify.annotations.NullMarked;
