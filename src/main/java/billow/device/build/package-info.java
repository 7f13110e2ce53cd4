/** The step of the Maven build that compiles the kernels. It is left out of the jars. Internal: it may change in any release. */
@NullMarked
package billow.device.build;

import org.jspecify.annotations.NullMarked;
