/** What the importers of other formats share. */
@NullMarked
package space.umbilical.formats.importing;

import org.jspecify.annotations.NullMarked;
