/** The Swing viewer: its window, menus and commands. Internal: it may change in any release. */
@NullMarked
package billow.viewer;

import org.jspecify.annotations.NullMarked;
