/** Writes sheets and charts as SpreadsheetML, and grafts them onto a workbook whose own parts stay as they are. */
@NullMarked
package holdback.workbook.xlsx;

import org.jspecify.annotations.NullMarked;
