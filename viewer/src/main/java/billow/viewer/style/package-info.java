/** Themes, icons and dialogs. Internal: it may change in any release. */
@NullMarked
package billow.viewer.style;

import org.jspecify.annotations.NullMarked;
