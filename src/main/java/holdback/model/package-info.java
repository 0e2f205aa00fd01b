/** Immutable, validated records of what a planner knows. */
@NullMarked
package holdback.model;

import org.jspecify.annotations.NullMarked;
