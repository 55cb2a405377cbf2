/** Ptolemy's own panels. */
@NullMarked
package space.umbilical.ui.instrument.ptolemy;

import org.jspecify.annotations.NullMarked;
