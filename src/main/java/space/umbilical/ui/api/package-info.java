/** What a panel implements, and what it works with. */
@NullMarked
package space.umbilical.ui.api;

import org.jspecify.annotations.NullMarked;
