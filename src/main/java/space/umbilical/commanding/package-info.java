/** Guards, paces, sends and verifies telecommands. */
@NullMarked
package space.umbilical.commanding;

import org.jspecify.annotations.NullMarked;
