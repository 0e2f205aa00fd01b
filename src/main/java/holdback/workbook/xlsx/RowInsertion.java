package holdback.workbook.xlsx;

import holdback.workbook.CellAddress;
import java.util.Arrays;

/** Room for {@code count} new rows at the foot of a list, and what that does to references to the list's sheet. */
record RowInsertion(int at, int count, boolean pushesRowsDown) {
    int moved(int row) {
        return pushesRowsDown && row >= at ? row + count : row;
    }

    /**
     * References follow their cells. A range that ended with the list takes in the new rows too, if it is a table's or
     * a filter's, or if a total beneath the list adds it up.
     */
    Reference follow(Reference reference, String element, int formulaRow) {
        int[] before = reference.rows();
        int[] after = Arrays.stream(before)
                .map(row -> Math.min(moved(row), CellAddress.ROWS - 1))
                .toArray();
        boolean grows =
                element.matches("table@ref|autoFilter@ref|totalsRowFormula|definedName@_xlnm.*") || formulaRow >= at;
        if (grows && before.length == 2 && before[0] < at && before[1] >= at - 1) {
            after[1] = Math.max(after[1], at + count - 1);
        }
        return reference.withRows(after);
    }
}
