/** Serial, TCP and UDP links, and their settings. */
@NullMarked
package space.umbilical.link.transport;

import org.jspecify.annotations.NullMarked;
