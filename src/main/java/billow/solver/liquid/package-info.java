/** Internal: the four liquid solvers, and the phases that they share. */
@NullMarked
package billow.solver.liquid;

import org.jspecify.annotations.NullMarked;
