/**
 * Immutable records that describe an instrument's packets, commands and limits. The codec does the encoding and
 * decoding.
 */
@NullMarked
package space.umbilical.definition;

import org.jspecify.annotations.NullMarked;
