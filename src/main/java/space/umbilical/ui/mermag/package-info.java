/** MERMAG's builders and its science view. */
@NullMarked
package space.umbilical.ui.mermag;

import org.jspecify.annotations.NullMarked;
