/** Benchmarks back ends, and compares one with another. Internal: it may change in any release. */
@NullMarked
package billow.bench;

import org.jspecify.annotations.NullMarked;
