/** From cells to what the planner typed, and from its estimate to a request, with every problem found in one pass. */
@NullMarked
package holdback.workbook.read;

import org.jspecify.annotations.NullMarked;
