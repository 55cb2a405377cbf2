/** Umbilical, a console for space instruments on the bench. Its interface is the command line and the file formats, not these classes. */
@NullMarked
package space.umbilical;

import org.jspecify.annotations.NullMarked;
