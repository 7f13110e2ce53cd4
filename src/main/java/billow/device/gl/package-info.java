/** The gl back end: the kernels as OpenGL 4.3 compute shaders, compiled when first launched. Internal: it may change in any release. */
@NullMarked
package billow.device.gl;

import org.jspecify.annotations.NullMarked;
