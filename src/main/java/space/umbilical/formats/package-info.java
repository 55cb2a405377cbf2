/** Reads YAML and XTCE into one tree that remembers its lines, lays overlays over it, and builds a checked definition from it. */
@NullMarked
package space.umbilical.formats;

import org.jspecify.annotations.NullMarked;
