/** The one plot component, drawn on a canvas as the least and greatest sample in each pixel column. */
@NullMarked
package space.umbilical.ui.plot;

import org.jspecify.annotations.NullMarked;
