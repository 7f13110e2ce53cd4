/** The gas solver. Internal: it may change in any release. */
@NullMarked
package billow.solver.gas;

import org.jspecify.annotations.NullMarked;
