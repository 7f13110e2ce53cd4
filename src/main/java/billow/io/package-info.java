/** File formats. Every file is written whole or not at all. Internal: it may change in any release. */
@NullMarked
package billow.io;

import org.jspecify.annotations.NullMarked;
