/** The panels and views that display science results. */
@NullMarked
package space.umbilical.ui.science;

import org.jspecify.annotations.NullMarked;
