/** Imports meshes with Assimp, in a process of its own, and masks from images. Internal: it may change in any release. */
@NullMarked
package billow.io.mesh;

import org.jspecify.annotations.NullMarked;
