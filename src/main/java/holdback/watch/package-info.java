/** The watched folder. */
@NullMarked
package holdback.watch;

import org.jspecify.annotations.NullMarked;
