package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of what a table of sales or orders says beside the columns that are read, where that could change their meaning. */
record WeeklyDoubts(Table table, Findings findings) {
    private static final Words UNDONE =
            new Words("returns?|returned|refunds?|refunded|credits?|cancell?ed|cancell?ation|void|voided");
    private static final Words A_WEEK = new Words("(?:weeks?|wk|w) ?\\d+");
    private static final Words RETURNS = new Words("rtns?|rma|retour\\w*|devoluci\\w*|resi");
    private static final Words RECEIVED = new Words("received|recd|delivered|shipped|confirmed");
    private static final Words A_YEAR = new Words("year|season|fy|yr");

    void check() {
        for (Heading heading : table.header().unknown()) {
            checkMarks(heading);
            checkUnits(heading);
            if (A_WEEK.occurIn(heading.label())
                    && !heading.isPast()
                    && !WhenReader.isWhen(Cell.of(Cell.Kind.TEXT, heading.name().text(), Cell.Origin.TYPED))
                    && table.cellsUnder(heading).anyMatch(NumberReader::meansNumber)) {
                warn(
                        table.header().address(heading),
                        "The column " + heading.quoted()
                                + " is not used. If it holds a week's units, head it with just that week's number.");
            }
            if (A_YEAR.areAllOf(heading.label())
                    && table.cellsUnder(heading)
                                    .map(Cell::label)
                                    .distinct()
                                    .limit(2)
                                    .count()
                            > 1) {
                warn(
                        table.header().address(heading),
                        "The column " + heading.quoted()
                                + " has several values, but all rows count as this season's. Remove those that are not.");
            }
        }
        checkRowsWithoutSku();
    }

    /** A further column of units, which may have to come off those that are read. */
    private void checkUnits(Heading heading) {
        String label = heading.label();
        if (Lookalikes.isDerived(label) || !heading.currency().isEmpty()) {
            return;
        }
        Grid grid = table.header().headerRow().grid();
        IntToDoubleFunction units = row -> NumberReader.roughValue(grid.stored(row, heading.position()));
        boolean net = table.has(Column.RETURNS)
                || (table.has(Column.QUANTITY)
                        && table.header().heading(Column.QUANTITY).name().mentions("Net"));
        if ((UNDONE.occurIn(label) || RETURNS.occurIn(label))
                && !net
                && table.usedRows().anyMatch(row -> units.applyAsDouble(row) != 0)) {
            warn(
                    table.header().address(heading),
                    "The column " + heading.quoted()
                            + " is not used. If it is units that came back or were cancelled, take them off the others"
                            + (table.sheet() == InputSheet.ORDERS_PLACED ? "." : ", or name it Returns."));
        } else if (RECEIVED.occurIn(label)
                && table.sheet() == InputSheet.ORDERS_PLACED
                && table.usedRows()
                        .anyMatch(row -> units.applyAsDouble(row) > 0
                                && units.applyAsDouble(row)
                                        != NumberReader.roughValue(table.cell(row, Column.QUANTITY)))) {
            warn(
                    table.header().address(heading),
                    "The column " + heading.quoted()
                            + " is not used, and differs from the units ordered. For a short delivery, correct those; give a part that comes later its own row and Arrival Week.");
        }
    }

    /** A row that is called a return, or cancelled, while its figures are above 0. */
    private void checkMarks(Heading heading) {
        Grid grid = table.header().headerRow().grid();
        Set<String> marks = table.cellsUnder(heading)
                .filter(cell -> cell.kind() == Cell.Kind.TEXT)
                .map(Cell::text)
                .distinct()
                .filter(UNDONE::areAllOf)
                .collect(Collectors.toSet());
        table.usedRows()
                .filter(row ->
                        marks.contains(grid.stored(row, heading.position()).text())
                                && Arrays.stream(grid.columns(row))
                                        .noneMatch(column -> NumberReader.roughValue(grid.stored(row, column)) < 0))
                .findFirst()
                .ifPresent(
                        row -> warn(
                                grid.where(row, heading.position()),
                                "This row is marked "
                                        + Display.quote(grid.stored(row, heading.position())
                                                .text())
                                        + ", but its units are added like any others. Give returns a minus sign, and remove what was cancelled, here and in any such row."));
    }

    /** A till has a few such rows, and a pivot table has little else. */
    private void checkRowsWithoutSku() {
        Grid grid = table.header().headerRow().grid();
        int[] rows = Arrays.stream(grid.rows())
                .filter(row -> row > table.header().row()
                        && table.key(row).isBlank()
                        && NumberReader.looksNumeric(table.cell(row, Column.QUANTITY))
                        && Stream.of(Column.WEEK, Column.DATE)
                                .anyMatch(column -> WhenReader.isWhen(table.cell(row, column))))
                .toArray();
        if (rows.length > 0 && table.sheet() != InputSheet.ORDERS_PLACED) {
            String fault = table.name() + " has " + Display.some(rows.length, "row")
                    + " with units and no SKU, starting with this one. ";
            if (2 * rows.length > table.rows().length) {
                findings.problem(
                        table.keyAddress(rows[0]),
                        fault + "Fill the SKUs down; in a pivot table, choose Repeat All Item Labels.");
            } else {
                warn(table.keyAddress(rows[0]), fault + "They are not used. Fill in any that belong to the range.");
            }
        }
    }

    private void warn(CellAddress address, String message) {
        findings.warn(WarningKind.UNUSED_COLUMN, address, () -> message);
    }
}
