/** What the command builders share: the preview of the bytes, the send bar, files and undo. */
@NullMarked
package space.umbilical.ui.builder;

import org.jspecify.annotations.NullMarked;
