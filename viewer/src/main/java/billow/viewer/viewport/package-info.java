/** The viewport: steering the camera, stirring, picking, and what is drawn over the picture. Internal: it may change in any release. */
@NullMarked
package billow.viewer.viewport;

import org.jspecify.annotations.NullMarked;
