/** The vocabulary of a planner's workbook: cells, sheets, columns, settings and findings. */
@NullMarked
package holdback.workbook;

import org.jspecify.annotations.NullMarked;
