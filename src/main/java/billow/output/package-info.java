/** Internal: what a run leaves in its folder. */
@NullMarked
package billow.output;

import org.jspecify.annotations.NullMarked;
