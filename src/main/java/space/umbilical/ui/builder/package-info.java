/** What every builder shares: the bytes beside the form, the way to send them, and open, save, paste and undo. */
@NullMarked
package space.umbilical.ui.builder;

import org.jspecify.annotations.NullMarked;
