/** The command line. Its commands, flags and exit statuses are stable; its classes are not. Internal: it may change in any release. */
@NullMarked
package billow.cli;

import org.jspecify.annotations.NullMarked;
