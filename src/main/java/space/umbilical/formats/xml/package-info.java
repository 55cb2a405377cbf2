/** Writes XML. */
@NullMarked
package space.umbilical.formats.xml;

import org.jspecify.annotations.NullMarked;
