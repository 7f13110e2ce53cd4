/** The cuda back end: the jar's PTX, launched through JCuda's binding of the driver API. Internal: it may change in any release. */
@NullMarked
package billow.device.cuda;

import org.jspecify.annotations.NullMarked;
