/** Interprets SESAME's measurements as charts and tables. Needs no screen. */
@NullMarked
package space.umbilical.instrument.sesame.science;

import org.jspecify.annotations.NullMarked;
