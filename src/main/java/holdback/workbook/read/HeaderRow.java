package holdback.workbook.read;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Cell;
import holdback.workbook.Column;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Named;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one row would mean as a table's header, and the search for the row that is the header. */
final class HeaderRow {
    /** How many filled rows may stand above a header. */
    private static final int SEARCHED_ROWS = 200;

    /** A header that names a column. */
    record Candidate(int position, HeaderText heading) {}

    final Map<Column, List<Candidate>> candidates = new EnumMap<>(Column.class);
    final NavigableMap<Integer, HeaderText> unknown = new TreeMap<>();
    final Grid grid;
    final int row;
    private final Map<String, Column> known;
    private final List<Grid.Merge> merges;

    /** @param continued whether the row is only the second line of the row above it */
    private HeaderRow(Grid grid, int row, Map<String, Column> known, boolean continued) {
        this.grid = grid;
        this.row = row;
        this.known = known;
        merges = grid.merges().stream()
                .filter(merge -> merge.firstRow() <= row && merge.lastRow() >= row - 1)
                .toList();
        IntStream.concat(Arrays.stream(grid.columns(row)), Arrays.stream(grid.columns(row - 1)))
                .sorted()
                .distinct()
                .forEach(position -> {
                    Cell cell = shown(row, position);
                    Cell above = shown(row - 1, position);
                    if (cell.isBlank() && continued) {
                        read(position, Cell.BLANK, above, false);
                    } else if (!grid.at(row, position).isBlank() || (!cell.isBlank() && cell.equals(above))) {
                        read(position, above.equals(cell) ? Cell.BLANK : above, cell, continued);
                    }
                });
    }

    /** The row that names the most columns, the key among them, before the figures start. */
    static Optional<HeaderRow> find(Grid grid, InputSheet sheet) {
        Map<String, Column> known = Named.byKey(sheet.readableColumns());
        Column key =
                sheet == InputSheet.HISTORY ? Column.ACTUAL : sheet.columns().get(0);
        HeaderRow best = null;
        for (int row : Arrays.stream(grid.rows()).limit(SEARCHED_ROWS).toArray()) {
            if (best != null && hasFigures(grid, row)) {
                if (best.candidates.size() > 1) {
                    break;
                }
                continue;
            }
            HeaderRow next = new HeaderRow(grid, row, known, false);
            best = next.candidates.containsKey(key) && (best == null || next.candidates.size() > best.candidates.size())
                    ? next
                    : best;
        }
        if (best == null) {
            return Optional.empty();
        }
        int below = best.row + 1;
        boolean continues = grid.columns(below).length > 0
                && !hasFigures(grid, below)
                && requireNonNull(best.candidates.get(key)).stream()
                        .allMatch(candidate ->
                                grid.at(below, candidate.position()).isBlank());
        return Optional.of(continues ? new HeaderRow(grid, below, known, true) : best);
    }

    /** Whether another row is a header too, with a known column where this one has another or none. */
    boolean isContradictedBy(int otherRow, Column key) {
        if (grid.columns(otherRow).length < 2) {
            return false;
        }
        Map<Column, List<Candidate>> other = new HeaderRow(grid, otherRow, known, false).candidates;
        return other.containsKey(key)
                && other.size() > 1
                && other.entrySet().stream()
                        .anyMatch(column -> column.getValue().stream()
                                .anyMatch(candidate -> candidates.getOrDefault(column.getKey(), List.of()).stream()
                                        .noneMatch(own -> own.position() == candidate.position())));
    }

    private static boolean hasFigures(Grid grid, int row) {
        return Arrays.stream(grid.columns(row)).anyMatch(column -> NumberReader.meansNumber(grid.at(row, column)));
    }

    /** A header may be split over two rows, as when "Cost" is merged above "First" and "Second", or a unit stands below. */
    private void read(int position, Cell above, Cell cell, boolean continued) {
        HeaderText own = HeaderText.of(cell.label());
        Optional<HeaderText.Match<Column>> alone = own.match(known);
        Optional<HeaderText.Match<Column>> match = alone;
        if (above.kind() == Cell.Kind.TEXT && cell.kind() == Cell.Kind.TEXT) {
            Stream<String> joined = Stream.of(above.text() + " " + cell.text(), cell.text() + " " + above.text());
            boolean unitAbove = HeaderText.of(above.text()).key().isEmpty();
            match = joined.flatMap(text -> HeaderText.of(text).match(known).stream())
                    .filter(joint -> unitAbove
                            || alone.filter(same -> same.named() == joint.named())
                                    .isEmpty())
                    .findFirst()
                    .or(() -> alone)
                    .or(() -> HeaderText.of(above.text() + " (" + cell.text() + ")")
                            .match(known)
                            .filter(remarked -> continued));
        }
        match.ifPresentOrElse(
                found -> candidates
                        .computeIfAbsent(found.named(), column -> new ArrayList<>())
                        .add(new Candidate(position, found.heading())),
                () -> unknown.put(position, own));
    }

    private Cell shown(int at, int position) {
        for (Grid.Merge merge : merges) {
            if (merge.firstRow() <= at
                    && at <= merge.lastRow()
                    && merge.firstColumn() <= position
                    && position <= merge.lastColumn()) {
                return grid.at(merge.firstRow(), merge.firstColumn());
            }
        }
        return grid.at(at, position);
    }
}
