/** The analysis of a measurement: its findings, series and views. */
@NullMarked
package space.umbilical.science;

import org.jspecify.annotations.NullMarked;
