/** SESAME's command rules and verification, and the models of its jobcard and control table builders. */
@NullMarked
package space.umbilical.instrument.sesame.command;

import org.jspecify.annotations.NullMarked;
