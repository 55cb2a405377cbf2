/** SESAME's own panels. */
@NullMarked
package space.umbilical.ui.instrument.sesame;

import org.jspecify.annotations.NullMarked;
