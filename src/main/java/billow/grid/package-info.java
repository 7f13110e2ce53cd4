/** Staggered grids, and the fields on them in device memory. Internal: it may change in any release. */
@NullMarked
package billow.grid;

import org.jspecify.annotations.NullMarked;
