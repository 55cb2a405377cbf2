/** Transports, and the framings that cut their bytes into packets. Nothing here knows what a packet means. */
@NullMarked
package space.umbilical.link;

import org.jspecify.annotations.NullMarked;
