/** The first order, the second order, the single order, and rounding. Knows nothing of files. */
@NullMarked
package holdback.solver;

import org.jspecify.annotations.NullMarked;
