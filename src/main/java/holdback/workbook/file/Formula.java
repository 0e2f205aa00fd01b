package holdback.workbook.file;

import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * A formula as a file holds it. Cells that share one have the same text, written for the first of them.
 *
 * @param text empty where the file does not spell it out, as for a data table
 * @param array the range that an array formula fills
 */
record Formula(String text, int row, int column, @Nullable CellRangeAddress array) {
    /** Takes a sheet's formulas, cell by cell. */
    interface Sink {
        void put(int row, int column, Formula formula);
    }
}
