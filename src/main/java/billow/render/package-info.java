/** Turns fields into pictures, with kernels alone. Internal: it may change in any release. */
@NullMarked
package billow.render;

import org.jspecify.annotations.NullMarked;
