/**
 * Billow's Java API. With the exceptions of {@code billow.error}, it is all that later releases promise to keep: every
 * other package is internal. Start at {@link billow.api.Billow}.
 */
@NullMarked
package billow.api;

import org.jspecify.annotations.NullMarked;
