/** Recordings: the bytes of a link with their times, in one SQLite file. */
@NullMarked
package space.umbilical.archive;

import org.jspecify.annotations.NullMarked;
