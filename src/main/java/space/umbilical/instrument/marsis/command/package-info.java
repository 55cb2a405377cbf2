/** MARSIS's command rules and verification, and the models of its OST and parameter builders. */
@NullMarked
package space.umbilical.instrument.marsis.command;

import org.jspecify.annotations.NullMarked;
