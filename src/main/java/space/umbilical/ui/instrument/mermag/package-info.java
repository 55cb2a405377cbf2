/** MERMAG's own panels. */
@NullMarked
package space.umbilical.ui.instrument.mermag;

import org.jspecify.annotations.NullMarked;
