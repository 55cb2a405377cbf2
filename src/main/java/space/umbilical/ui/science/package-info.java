/** The panel that shows measurements. */
@NullMarked
package space.umbilical.ui.science;

import org.jspecify.annotations.NullMarked;
