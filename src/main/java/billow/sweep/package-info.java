/** Internal: one run for each combination of settings. */
@NullMarked
package billow.sweep;

import org.jspecify.annotations.NullMarked;
