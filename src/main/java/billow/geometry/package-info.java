/** The shapes of emitters and obstacles, placed in the world. Internal: it may change in any release. */
@NullMarked
package billow.geometry;

import org.jspecify.annotations.NullMarked;
