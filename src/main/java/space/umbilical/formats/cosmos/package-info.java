/** Imports the targets of COSMOS and OpenC3. No Ruby or Python is ever run. */
@NullMarked
package space.umbilical.formats.cosmos;

import org.jspecify.annotations.NullMarked;
