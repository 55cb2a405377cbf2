/** Parses arguments, and validates, encodes and explains telecommands. */
@NullMarked
package space.umbilical.codec.tc;

import org.jspecify.annotations.NullMarked;
