/** Solves Poisson's equation, and projects velocity with it. Internal: it may change in any release. */
@NullMarked
package billow.solver.pressure;

import org.jspecify.annotations.NullMarked;
