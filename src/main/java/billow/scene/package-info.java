/** A scene's settings, as immutable records. Each is declared once, with its unit, range, default and help. Internal: it may change in any release. */
@NullMarked
package billow.scene;

import org.jspecify.annotations.NullMarked;
