package holdback.workbook;

import java.util.Map;
import java.util.Set;

/**
 * Where things stand on a workbook's Signals sheet, so that it can be brought up to date in place.
 *
 * @param columns the position of each column that the sheet has
 * @param rowOf each product's row, or -1
 * @param ours the cells that are Holdback's to fill: those that it filled before, and each blank Ordered
 * @param anyTyped whether the planner typed any Ordered
 * @param nextRow the row under the last of the list, where new products go
 */
public record FormLayout(
        String sheet,
        Map<Column, Integer> columns,
        int[] rowOf,
        Set<CellAddress> ours,
        boolean anyTyped,
        int nextRow) {}
