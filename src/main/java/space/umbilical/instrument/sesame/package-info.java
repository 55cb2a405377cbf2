/** SESAME: the rules of its jobcards, the reassembly of its measurements, and how its commands are verified. */
@NullMarked
package space.umbilical.instrument.sesame;

import org.jspecify.annotations.NullMarked;
