/** What SESAME's measurements say, as charts and tables that need no screen. */
@NullMarked
package space.umbilical.instrument.sesame.science;

import org.jspecify.annotations.NullMarked;
