/** What the viewer edits and remembers, apart from any widget. Internal: it may change in any release. */
@NullMarked
package billow.viewer.model;

import org.jspecify.annotations.NullMarked;
