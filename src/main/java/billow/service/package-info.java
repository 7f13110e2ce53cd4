/** Owns simulations: advances them frame by frame, and runs them into folders of files. Internal: it may change in any release. */
@NullMarked
package billow.service;

import org.jspecify.annotations.NullMarked;
