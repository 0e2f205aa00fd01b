/** A whole plan: the order, its reasons, curves, sensitivity and risk. Knows nothing of files. */
@NullMarked
package holdback.planning;

import org.jspecify.annotations.NullMarked;
