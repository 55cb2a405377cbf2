/** One instrument on one link, without a screen, and what an instrument may plug into it. */
@NullMarked
package space.umbilical.bench;

import org.jspecify.annotations.NullMarked;
