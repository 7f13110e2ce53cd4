/** Internal: the client of the compute service, and what the two say to each other. */
@NullMarked
package billow.remote;

import org.jspecify.annotations.NullMarked;
