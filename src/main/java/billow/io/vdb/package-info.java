/** Internal: writes OpenVDB files, after the format that OpenVDB's {@code io/Archive.cc} and {@code io/Compression.h} read. */
@NullMarked
package billow.io.vdb;

import org.jspecify.annotations.NullMarked;
