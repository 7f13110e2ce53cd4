/** Opens a device by the name that the user gave. Internal: it may change in any release. */
@NullMarked
package billow.device.backend;

import org.jspecify.annotations.NullMarked;
