/** Imports a table of telemetry fields, from CSV or xlsx. */
@NullMarked
package space.umbilical.formats.table;

import org.jspecify.annotations.NullMarked;
