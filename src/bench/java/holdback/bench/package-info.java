/** The benchmark and the back-test. They are no part of the tests or of the jar. */
@NullMarked
package holdback.bench;

import org.jspecify.annotations.NullMarked;
