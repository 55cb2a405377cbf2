/** CaSSIS's own panels. */
@NullMarked
package space.umbilical.ui.instrument.cassis;

import org.jspecify.annotations.NullMarked;
