/** Gets an engine's pictures onto the screen, through OpenGL or Java2D. Internal: it may change in any release. */
@NullMarked
package billow.viewer.display;

import org.jspecify.annotations.NullMarked;
