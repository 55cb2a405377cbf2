/** The plug-in for MERMAG. */
@NullMarked
package space.umbilical.instrument.mermag;

import org.jspecify.annotations.NullMarked;
