/** MARSIS: its tables and memories, the state of its standby, and the reassembly of its frames. */
@NullMarked
package space.umbilical.instrument.marsis;

import org.jspecify.annotations.NullMarked;
