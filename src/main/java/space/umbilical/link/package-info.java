/** A two-way byte link, and the connection that keeps it open. */
@NullMarked
package space.umbilical.link;

import org.jspecify.annotations.NullMarked;
