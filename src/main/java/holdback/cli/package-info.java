/** The command line. */
@NullMarked
package holdback.cli;

import org.jspecify.annotations.NullMarked;
