/** SESAME's builders and its science view. */
@NullMarked
package space.umbilical.ui.sesame;

import org.jspecify.annotations.NullMarked;
