package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A sheet's table: its header, and the rows that hold data and not titles, totals or notes. */
final class Table {
    private final Grid grid;
    private final ColumnMapping header;
    private final Findings findings;
    private final Column key;
    private final Map<Integer, NumberReader> numbers = new HashMap<>();
    private final Map<Long, Grid.Merge> merged = new HashMap<>();
    private final Set<Column> ambiguousPercent = EnumSet.noneOf(Column.class);
    private final int[] rows;

    /** @param expected whether a key occurs on other sheets, which shows that its row is not a note or a total */
    static Table read(Grid grid, InputSheet sheet, HeaderRow headerRow, Predicate<Cell> expected, Findings findings) {
        return new Table(grid, sheet, headerRow, expected, findings);
    }

    private Table(Grid grid, InputSheet sheet, HeaderRow headerRow, Predicate<Cell> expected, Findings findings) {
        this.grid = grid;
        header = ColumnMapping.read(headerRow, sheet, findings);
        this.findings = findings;

        key = sheet.columns().get(0);
        indexMerges();
        IntStream known = header.columns().stream()
                .filter(column -> column.measure() != Measure.TEXT)
                .mapToInt(header::position);
        int[] figures = (sheet == InputSheet.COMMITTEE
                        ? header.unknown().keySet().stream().mapToInt(position -> position)
                        : known)
                .toArray();
        rows = new RowClassifier(grid, header, sheet, figures, expected, findings).readDataRows();
        int[] hidden = Arrays.stream(rows).filter(grid::isHidden).toArray();
        if (hidden.length > 0) {
            findings.warn(
                    address(hidden[0], key),
                    grid.name() + " has " + Display.some(hidden.length, "hidden or filtered row")
                            + ", starting with this one. Hidden rows count like any other: delete those that should not.");
        }
    }

    String name() {
        return grid.name();
    }

    ColumnMapping header() {
        return header;
    }

    int[] rows() {
        return rows;
    }

    int lastRow() {
        int[] filled = grid.rows();
        return filled[filled.length - 1];
    }

    boolean has(Column column) {
        return header.position(column) >= 0;
    }

    /** Reports each of these columns that the table lacks, and tells whether it has them all. */
    boolean checkColumns(Column... columns) {
        Arrays.stream(columns)
                .filter(column -> !has(column))
                .forEach(column -> findings.problem(
                        address(header.row(), key),
                        name() + " has no " + column.title() + " column. Add one to this header row. "
                                + column.help()));
        return Arrays.stream(columns).allMatch(this::has);
    }

    /** The cell's address; for a column that is not there, that of the row's key. */
    CellAddress address(int row, Column column) {
        int fallback = has(key)
                ? header.position(key)
                : header.position(header.columns().iterator().next());
        return grid.where(row, has(column) ? header.position(column) : fallback);
    }

    Cell cell(int row, Column column) {
        return cell(row, header.position(column));
    }

    /** A cell that is merged down over several rows counts for each of them. */
    Cell cell(int row, int position) {
        Grid.Merge merge = merged.isEmpty() ? null : merged.get(cellKey(row, position));
        return grid.at(merge == null ? row : merge.firstRow(), position);
    }

    String readText(int row, Column column) {
        Cell cell = cell(row, column);
        boolean decides = column != Column.NAME && !(column == Column.SEASON && cell.kind() == Cell.Kind.DATE);
        if (decides) {
            NumberReader.fault(cell)
                    .ifPresent(fault ->
                            findings.problem(address(row, column), subject(row, column.title()) + " " + fault));
        }
        return cell.label();
    }

    CellNumber readNumber(int row, Column column) {
        if (!has(column)) {
            return CellNumber.blank(address(row, column));
        }
        Cell cell = cell(row, column);
        Grid.Merge merge = merged.isEmpty() ? null : merged.get(cellKey(row, header.position(column)));
        if (merge != null && column.addsUp() && cell.number() != 0) {
            findings.problem(
                    grid.where(merge.firstRow(), merge.firstColumn()),
                    column.title()
                            + " is merged over several rows, and could be for each of them or for all together. Unmerge it, and give each row its own.");
            return CellNumber.invalid(address(row, column));
        }
        boolean underPercent =
                header.heading(column).percent() && column.measure().takesPercent();
        Measure measure = underPercent ? Measure.SPREAD : column.measure();
        if (column == Column.SIGNAL_SD
                && cell.kind() == Cell.Kind.TEXT
                && NumberText.parse(cell.text()).filter(NumberText::dash).isPresent()) {
            measure = Measure.LIMIT; // A dash is refused: 0 means a perfect signal, and blank means Demand SD.
        }
        CellNumber number = readNumber(row, header.position(column), measure, column.title());
        return underPercent && number.isGiven() && !number.percent() ? readAsPercent(number, row, column) : number;
    }

    CellNumber readNumber(int row, int position, Measure measure, String title) {
        return numbers.computeIfAbsent(
                        position,
                        at -> new NumberReader(
                                findings, () -> Arrays.stream(rows).mapToObj(r -> grid.at(r, at))))
                .read(cell(row, position), grid.where(row, position), measure, () -> subject(row, title));
    }

    /** The currency that a column's header or its text shows; empty if none. */
    String currency(Column column) {
        NumberReader read = numbers.get(header.position(column));
        String inHeader = has(column) ? header.heading(column).currency() : "";
        return inHeader.isEmpty() && read != null ? read.currency() : inHeader;
    }

    /** Under "SD (%)", 30 is 30%. A column of nothing but fractions could be either. */
    private CellNumber readAsPercent(CellNumber number, int row, Column column) {
        if (number.value() > 0
                && number.value() <= 1
                && Arrays.stream(rows).noneMatch(r -> cell(r, column).number() > 1)) {
            if (ambiguousPercent.add(column)) {
                findings.problem(
                        number.address(),
                        subject(row, column.title()) + " is " + Display.number(number.value())
                                + " under a header that says %, which could be " + Display.number(number.value())
                                + "% or " + Display.number(100 * number.value())
                                + "%. Format the column as percentages.");
            }
            return CellNumber.invalid(number.address());
        }
        return new CellNumber(number.value() / 100, true, false, number.address());
    }

    private String subject(int row, String title) {
        String label = cell(row, key).label();
        return label.isEmpty() || title.equals(key.title()) ? title : title + " for " + label;
    }

    private void indexMerges() {
        int last = lastRow();
        for (Grid.Merge merge : grid.merges()) {
            boolean read = header.columns().stream()
                    .anyMatch(column -> column != key && header.position(column) == merge.firstColumn());
            for (int row = merge.firstRow() + 1;
                    read && merge.firstRow() > header.row() && row <= Math.min(last, merge.lastRow());
                    row++) {
                merged.put(cellKey(row, merge.firstColumn()), merge);
            }
        }
    }

    private static long cellKey(int row, int position) {
        return ((long) position << Integer.SIZE) + row;
    }
}
