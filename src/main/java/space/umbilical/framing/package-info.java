/** Finds packets in a stream of bytes, and wraps packets for sending. */
@NullMarked
package space.umbilical.framing;

import org.jspecify.annotations.NullMarked;
