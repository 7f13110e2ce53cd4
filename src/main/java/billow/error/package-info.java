/** The failures that users are told about, and the wording that their messages share. The exceptions are part of the API, and the rest is internal. */
@NullMarked
package billow.error;

import org.jspecify.annotations.NullMarked;
