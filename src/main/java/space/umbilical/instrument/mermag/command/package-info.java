/** MERMAG's command rules, surveillance limits and software upload. */
@NullMarked
package space.umbilical.instrument.mermag.command;

import org.jspecify.annotations.NullMarked;
