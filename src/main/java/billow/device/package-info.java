/** Buffers and kernel launches, the same on every back end. Nothing here knows about fluids. Internal: it may change in any release. */
@NullMarked
package billow.device;

import org.jspecify.annotations.NullMarked;
