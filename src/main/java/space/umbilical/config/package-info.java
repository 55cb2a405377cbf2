/** The user's folders, link profiles and overlays. */
@NullMarked
package space.umbilical.config;

import org.jspecify.annotations.NullMarked;
