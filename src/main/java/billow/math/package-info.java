/** Small immutable vectors. Internal: it may change in any release. */
@NullMarked
package billow.math;

import org.jspecify.annotations.NullMarked;
