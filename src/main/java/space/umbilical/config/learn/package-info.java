/** Derives the constants of a definition's commands from real commands, and writes them as an overlay. */
@NullMarked
package space.umbilical.config.learn;

import org.jspecify.annotations.NullMarked;
