/** Internal: the compute service. */
@NullMarked
package billow.server;

import org.jspecify.annotations.NullMarked;
