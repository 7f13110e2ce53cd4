/** The cpu back end: a vectorised, threaded native library behind one JNI launch. Internal: it may change in any release. */
@NullMarked
package billow.device.cpu;

import org.jspecify.annotations.NullMarked;
