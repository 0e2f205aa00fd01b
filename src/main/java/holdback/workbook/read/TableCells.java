package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.Column;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's cells as they show: one that is merged counts for each row and column that it covers. */
final class TableCells {
    private final Grid grid;
    private final ColumnMapping header;
    private final Column key;
    private final Map<Long, Grid.Merge> merged = new HashMap<>();

    TableCells(ColumnMapping header) {
        this.header = header;
        grid = header.headerRow().grid();
        key = header.headerRow().sheet().columns().get(0);
        int last = Arrays.stream(grid.rows()).max().orElse(0);
        // A style may be merged down over its colours. Any other key that is merged leaves rows without one.
        boolean keyMayRepeat = header.has(Column.COLOUR)
                || header.has(Column.SIZE)
                || header.headings(key).size() > 1;
        for (Grid.Merge merge : grid.merges()) {
            Optional<Column> source = columnAt(merge.firstColumn())
                    .filter(column -> merge.firstRow() > header.row() && (column != key || keyMayRepeat));
            for (Column column : header.columns()) {
                boolean alike = source.filter(from -> from == column
                                || (from.measure().isMoney() && column.measure().isMoney()))
                        .isPresent();
                header.headings(column).stream()
                        .mapToInt(Heading::position)
                        .filter(at -> alike
                                && at >= merge.firstColumn()
                                && at <= merge.lastColumn()
                                && (at == merge.firstColumn() || source.get() != column))
                        .forEach(at -> IntStream.rangeClosed(merge.firstRow(), Math.min(last, merge.lastRow()))
                                .forEach(row -> merged.put(place(row, at), merge)));
            }
        }
        if (header.headerRow().sheet() == InputSheet.PRODUCTS
                && header.has(key)
                && header.heading(key).name().mentions("Style")) {
            repeatStyles();
        }
    }

    /** As a pivot table shows it: a style on its first row only, and a colour or a size on each. */
    private void repeatStyles() {
        int at = header.position(key);
        for (int row : grid.rows()) {
            Grid.Merge above = merged.getOrDefault(place(row - 1, at), new Grid.Merge(row - 1, row - 1, at, at));
            int first = above.firstRow();
            Cell name = grid.stored(row, header.position(Column.NAME));
            if (first > header.row()
                    && grid.stored(row, at).isBlank()
                    && !grid.stored(first, at).isBlank()
                    && hasVariant(first)
                    && hasVariant(row)
                    && (name.isBlank()
                            || name.label()
                                    .equals(grid.stored(first, header.position(Column.NAME))
                                            .label()))
                    && Arrays.stream(grid.columns(row))
                            .noneMatch(each -> TotalRows.mentionsTotal(grid.stored(row, each)))) {
                merged.putIfAbsent(place(row, at), new Grid.Merge(first, row, at, at));
            }
        }
    }

    private boolean hasVariant(int row) {
        return Stream.of(Column.COLOUR, Column.SIZE)
                .anyMatch(column -> !grid.stored(row, header.position(column)).isBlank());
    }

    Cell at(int row, int position) {
        return merge(row, position)
                .map(merge -> grid.at(merge.firstRow(), merge.firstColumn()))
                .orElseGet(() -> grid.at(row, position));
    }

    /** The merge that this cell takes its value from, unless it is that merge's first. */
    Optional<Grid.Merge> merge(int row, int position) {
        return merged.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(merged.get(place(row, position)))
                        .filter(merge -> merge.firstRow() != row || merge.firstColumn() != position);
    }

    /** What names the row: its SKU or group, or the columns that the planner says make one up. */
    Cell key(int row) {
        List<Heading> parts = header.headings(key);
        if (parts.size() <= 1) {
            return at(row, header.position(key));
        }
        List<Cell> cells = parts.stream().map(part -> at(row, part.position())).toList();
        return cells.stream()
                .filter(cell -> NumberReader.fault(cell).isPresent())
                .findFirst()
                .orElseGet(() -> joined(cells));
    }

    static Cell joined(List<Cell> parts) {
        return Cell.of(
                Cell.Kind.TEXT,
                parts.stream().filter(part -> !part.isBlank()).map(Cell::code).collect(Collectors.joining(" / ")),
                Cell.Origin.TYPED);
    }

    Optional<Column> columnAt(int position) {
        return header.columns().stream()
                .filter(column -> header.headings(column).stream().anyMatch(heading -> heading.position() == position))
                .findFirst();
    }

    private static long place(int row, int position) {
        return ((long) position << Integer.SIZE) + row;
    }
}
