/** Imports a SCOS-2000 MIB. */
@NullMarked
package space.umbilical.formats.mib;

import org.jspecify.annotations.NullMarked;
