/** The code for Ptolemy: limits on memory blocks, the memory map, and spectra. */
@NullMarked
package space.umbilical.instrument.ptolemy;

import org.jspecify.annotations.NullMarked;
