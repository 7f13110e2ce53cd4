/** The phases that every solver is composed of. Internal: it may change in any release. */
@NullMarked
package billow.solver;

import org.jspecify.annotations.NullMarked;
