/** Reads and writes scene files. Internal: it may change in any release. */
@NullMarked
package billow.scene.file;

import org.jspecify.annotations.NullMarked;
