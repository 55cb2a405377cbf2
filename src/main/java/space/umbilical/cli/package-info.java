/** The command line: results to standard output, findings to standard error. */
@NullMarked
package space.umbilical.cli;

import org.jspecify.annotations.NullMarked;
