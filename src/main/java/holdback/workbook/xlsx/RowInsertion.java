package holdback.workbook.xlsx;

import holdback.workbook.CellAddress;
import java.util.Arrays;
import java.util.Set;

/**
 * Room for {@code count} new rows at the foot of a list, and what that does to references to the list's sheet.
 *
 * @param first the list's first row
 * @param at the row under its last
 */
record RowInsertion(String sheet, int first, int at, int count, boolean pushesRowsDown) {
    /** These ranges say where a thing is, and not which of the products it is about. */
    private static final Set<String> NEVER_GROW =
            Set.of("mergeCell@ref", "hyperlink@ref", "f@ref", "location@ref", "definedName@_xlnm.Print_Titles");

    int moved(int row) {
        return pushesRowsDown && row >= at ? row + count : row;
    }

    /** For the list's own sheet, and for its tables and notes. */
    String onItsSheet(String formula, String holder, int row) {
        // A table's column has its formula as it reads in the first row.
        int home = holder.equals("calculatedColumnFormula") ? first : row;
        return Reference.rewrite(
                formula, each -> each.sheet().isEmpty() || isToSheet(each) ? follow(each, holder, home) : each);
    }

    /** For other sheets and for names, where the row of a formula says nothing. */
    String elsewhere(String formula, String holder, int unusedRow) {
        return Reference.rewrite(formula, each -> isToSheet(each) ? follow(each, holder, -1) : each);
    }

    private boolean isToSheet(Reference reference) {
        return reference.sheet().equalsIgnoreCase(sheet);
    }

    /**
     * References follow their cells. A range that reaches the foot of the list takes in the new rows too, if it is over
     * the whole list, or if a total beneath the list adds it up. A running total, which ends in its own row, does not.
     */
    private Reference follow(Reference reference, String holder, int formulaRow) {
        int[] before = reference.rows();
        int[] after = Arrays.stream(before)
                .map(row -> Math.min(moved(row), CellAddress.ROWS - 1))
                .toArray();
        if (before.length == 2 && before[0] < at && before[1] >= at - 1 && !NEVER_GROW.contains(holder)) {
            boolean running = before[1] == formulaRow && !reference.area().matches(".*\\$\\d+");
            if ((before[0] <= first || formulaRow >= at) && !running) {
                after[1] = Math.max(after[1], at + count - 1);
            }
        }
        return reference.withRows(after);
    }
}
