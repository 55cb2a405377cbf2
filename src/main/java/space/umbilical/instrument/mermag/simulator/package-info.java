/** MERMAG as chapter 5 of its ICD describes it. Where that is silent, the guide says what is made up. */
@NullMarked
package space.umbilical.instrument.mermag.simulator;

import org.jspecify.annotations.NullMarked;
