/** The panel that generates a form for any command from its definition. */
@NullMarked
package space.umbilical.ui.command;

import org.jspecify.annotations.NullMarked;
