/** The failures that users are told about, and the wording that their messages share. Internal: it may change in any release. */
@NullMarked
package billow.error;

import org.jspecify.annotations.NullMarked;
