/** The panels around the viewport. Internal: it may change in any release. */
@NullMarked
package billow.viewer.panel;

import org.jspecify.annotations.NullMarked;
