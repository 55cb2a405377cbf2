/** Parsed documents that remember their line numbers, and YAML. */
@NullMarked
package space.umbilical.formats.tree;

import org.jspecify.annotations.NullMarked;
