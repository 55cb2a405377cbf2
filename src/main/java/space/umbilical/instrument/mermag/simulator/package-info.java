/**
 * A simulated MERMAG, as chapter 5 of its ICD describes it. The user guide lists what is made up where the ICD is
 * silent.
 */
@NullMarked
package space.umbilical.instrument.mermag.simulator;

import org.jspecify.annotations.NullMarked;
