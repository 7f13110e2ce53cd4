/** The kernels' source text, and the signatures that every entry point and Java binding derives from. Internal: it may change in any release. */
@NullMarked
package billow.device.source;

import org.jspecify.annotations.NullMarked;
