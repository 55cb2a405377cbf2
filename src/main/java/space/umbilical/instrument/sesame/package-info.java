/** The plug-in for SESAME. */
@NullMarked
package space.umbilical.instrument.sesame;

import org.jspecify.annotations.NullMarked;
