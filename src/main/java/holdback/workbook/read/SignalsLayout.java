package holdback.workbook.read;

import holdback.workbook.Column;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where things stand on a workbook's Signals sheet, so that it can be brought up to date in place.
 *
 * @param columns the position of each column that the sheet has
 * @param rowOf each product's row, or -1
 * @param typed for each product, whether the planner typed its Ordered
 * @param stale the rows that Holdback filled in for products that have since gone
 * @param lastRow the last row with anything in it
 */
public record SignalsLayout(
        String sheet, Map<Column, Integer> columns, int[] rowOf, boolean[] typed, int[] stale, int lastRow) {
    public boolean anyTyped() {
        return IntStream.range(0, typed.length).anyMatch(i -> typed[i]);
    }
}
