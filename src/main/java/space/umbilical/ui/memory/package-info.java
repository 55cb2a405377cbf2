/** The panel that patches and dumps memory. */
@NullMarked
package space.umbilical.ui.memory;

import org.jspecify.annotations.NullMarked;
