/** Opens workbook files of every kind, within the limits, and gives their sheets as grids. */
@NullMarked
package holdback.workbook.file;

import org.jspecify.annotations.NullMarked;
