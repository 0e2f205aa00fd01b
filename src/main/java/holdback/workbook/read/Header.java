package holdback.workbook.read;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Cell;
import holdback.workbook.Column;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Named;
import holdback.workbook.Names;
import holdback.workbook.Where;
import holdback.workbook.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A table's header row, found wherever it stands, and which column holds what. */
final class Header {
    /** How many filled rows may stand above a header. */
    private static final int SEARCHED_ROWS = 200;

    private record Claim(int position, Heading heading) {}

    private final Grid grid;
    private final int row;
    private final Map<Column, List<Claim>> claims = new EnumMap<>(Column.class);
    private final Map<Column, Claim> chosen = new EnumMap<>(Column.class);
    private final NavigableMap<Integer, Heading> unknown = new TreeMap<>();
    private int score;

    private Header(Grid grid, int row, Map<String, Column> known, List<Grid.Merge> merges) {
        this.grid = grid;
        this.row = row;
        Set<Integer> positions = new TreeSet<>();
        Arrays.stream(grid.columns(row)).forEach(positions::add);
        merges.stream()
                .filter(merge -> merge.firstRow() < row && merge.lastRow() == row)
                .forEach(merge -> positions.add(merge.firstColumn()));
        for (int position : positions) {
            Cell cell = shown(row, position, merges);
            if (cell.kind() != Cell.Kind.TEXT) {
                score -= cell.isNumber() ? 1 : 0;
                continue;
            }
            // A header may be split over two rows, as when "Cost" is merged above "First" and "Second".
            Cell above = shown(row - 1, position, merges);
            List<String> readings = above.kind() == Cell.Kind.TEXT && !above.equals(cell)
                    ? List.of(above.text() + " " + cell.text(), cell.text() + " " + above.text(), cell.text())
                    : List.of(cell.text());
            readings.stream()
                    .map(Heading::of)
                    .flatMap(heading -> heading.match(known).stream())
                    .filter(match -> match.heading().text().equals(Names.tidy(cell.text()))
                            || isJoint(match, above, cell, known))
                    .findFirst()
                    .ifPresentOrElse(
                            match -> claims.computeIfAbsent(match.named(), column -> new ArrayList<>())
                                    .add(new Claim(position, match.heading())),
                            () -> unknown.put(position, Heading.of(cell.text())));
        }
        score += 4 * claims.size();
    }

    /** The row that names the most columns, the key among them. Of two equal rows in a merged header, the lower. */
    static Optional<Header> find(Grid grid, InputSheet sheet) {
        Map<String, Column> known = Named.byKey(sheet.readableColumns());
        int[] rows = Arrays.stream(grid.rows()).limit(SEARCHED_ROWS).toArray();
        Column key =
                sheet == InputSheet.HISTORY ? Column.ACTUAL : sheet.columns().get(0);

        Header best = null;
        for (int row : rows) {
            if (best != null
                    && Arrays.stream(grid.columns(row))
                            .anyMatch(column -> grid.at(row, column).isNumber())) {
                continue; // Data, and no rival to a header already found.
            }
            List<Grid.Merge> merges = grid.merges().stream()
                    .filter(merge -> merge.firstRow() <= row && merge.lastRow() >= row - 1)
                    .toList();
            Header header = new Header(grid, row, known, merges);
            boolean lower = best != null && header.score == best.score && row == best.row + 1;
            if (header.claims.containsKey(key) && (best == null || header.score > best.score || lower)) {
                best = header;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Settles which column holds what, and reports rivals, misfits and near misses. */
    void settle(InputSheet sheet, Findings findings) {
        claims.forEach((column, rivals) -> choose(column, rivals, findings));
        List<Claim> spare = claims.getOrDefault(Column.SKU, List.of()).stream()
                .filter(claim -> !claim.equals(chosen.get(Column.SKU)))
                .toList();
        if (!spare.isEmpty()) {
            chosen.putIfAbsent(
                    Column.NAME, spare.get(0)); // Beside a column called SKU, "Style" or "Item" describes it.
        }
        if (sheet != InputSheet.COMMITTEE) {
            unknown.forEach((position, heading) -> sheet.readableColumns().stream()
                    .filter(column -> !claims.containsKey(column) && resembles(heading, column))
                    .findFirst()
                    .ifPresent(column -> findings.warn(
                            grid.where(row, position),
                            "The column " + Words.quote(heading.text()) + " is not used. If it means " + column.title()
                                    + ", name it so.")));
        }
    }

    int row() {
        return row;
    }

    /** The position of a column, or -1. */
    int position(Column column) {
        Claim claim = chosen.get(column);
        return claim == null ? -1 : claim.position();
    }

    /** Whether a header names the column, even one that could not be used. */
    boolean names(Column column) {
        return claims.containsKey(column);
    }

    Set<Column> columns() {
        return chosen.keySet();
    }

    Heading heading(Column column) {
        return requireNonNull(chosen.get(column)).heading();
    }

    /** By position, the headers that name no known column. */
    NavigableMap<Integer, Heading> unknown() {
        return unknown;
    }

    private void choose(Column column, List<Claim> rivals, Findings findings) {
        List<Claim> fitting = narrowed(
                rivals, claim -> claim.heading().misfit(column.measure()).isEmpty());
        List<Claim> best = narrowed(fitting, claim -> claim.heading().remark().isEmpty());
        if (column.measure() == Measure.TEXT) {
            best = narrowed(best, claim -> column.isTitle(claim.heading().key()));
        }
        Claim first = best.get(0);
        Where where = grid.where(row, first.position());
        for (Claim rival : column == Column.NAME ? List.<Claim>of() : best.subList(1, best.size())) {
            findings.problem(
                    grid.where(row, rival.position()),
                    Words.quote(rival.heading().text()) + " and "
                            + Words.quote(first.heading().text()) + " in " + where.cell() + " both mean "
                            + column.title() + ". Rename or remove the one that should not be used.");
        }
        first.heading().misfit(column.measure()).ifPresent(misfit -> findings.problem(where, misfit));
        if (!first.heading().remark().isEmpty() && column.measure() != Measure.TEXT) {
            findings.warn(
                    where,
                    "The column " + Words.quote(first.heading().text()) + " is read as " + column.title()
                            + ". Rename it if it is something else.");
        }
        chosen.put(column, first);
    }

    private static List<Claim> narrowed(List<Claim> claims, Predicate<Claim> preferred) {
        List<Claim> kept = claims.stream().filter(preferred).toList();
        return kept.isEmpty() ? claims : kept;
    }

    /** Whether the two rows say more together than the lower does alone; a title above a table does not. */
    private static boolean isJoint(Heading.Match<Column> joint, Cell above, Cell cell, Map<String, Column> known) {
        boolean sameAlone = Heading.of(cell.text())
                .match(known)
                .filter(alone -> alone.named() == joint.named())
                .isPresent();
        return !sameAlone || Heading.of(above.text()).key().isEmpty();
    }

    private static boolean resembles(Heading heading, Column column) {
        String title = Names.key(column.title());
        boolean contains = title.length() > 6 && heading.key().contains(title) && column != Column.FORECAST;
        return contains
                || column.keys()
                        .anyMatch(key -> Names.isNear(heading.key(), key) && (key.length() > 5 || key.equals(title)));
    }

    private Cell shown(int at, int position, List<Grid.Merge> merges) {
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
