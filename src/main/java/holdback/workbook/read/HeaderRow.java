package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Named;
import holdback.workbook.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one row would mean as a table's header, and the search for the row that is the header. */
final class HeaderRow {
    /** How many filled rows may stand above a header. */
    static final int SEARCHED_ROWS = 200;

    private static final int MOST_BANDS = 3;

    /** A wider merge is a title. */
    private static final int WIDEST_MERGE = 60;

    private final Grid grid;
    private final int row;
    private final InputSheet sheet;
    private final Vocabulary vocabulary;
    private final ColumnRules rules;
    private final List<Grid.Merge> merges;
    private final List<Heading> headings = new ArrayList<>();

    private record Vocabulary(Map<String, Column> all, Map<String, Column> usual) {
        static Vocabulary of(InputSheet sheet) {
            Map<String, Column> all = Named.byKey(sheet.readableColumns());
            Map<String, Column> usual = Map.copyOf(all);
            sheet.readableColumns()
                    .forEach(
                            column -> column.looseNames().map(Names::key).forEach(key -> all.putIfAbsent(key, column)));
            return new Vocabulary(all, usual);
        }
    }

    /** With {@code continued}, the row is only the second line of the row above it. */
    private HeaderRow(
            Grid grid, int row, InputSheet sheet, Vocabulary vocabulary, ColumnRules rules, boolean continued) {
        this.grid = grid;
        this.row = row;
        this.sheet = sheet;
        this.vocabulary = vocabulary;
        this.rules = rules;
        merges = grid.merges().stream()
                .filter(merge -> merge.firstRow() <= row && merge.lastRow() >= row - MOST_BANDS - 1)
                .toList();
        IntStream merged = merges.stream()
                .filter(merge -> merge.lastRow() >= row - 1 && merge.lastColumn() - merge.firstColumn() < WIDEST_MERGE)
                .flatMapToInt(merge -> IntStream.rangeClosed(merge.firstColumn(), merge.lastColumn()));
        Stream.of(
                        Arrays.stream(grid.columns(row)),
                        Arrays.stream(grid.columns(row - 1)),
                        Arrays.stream(grid.columns(row + 1)),
                        merged)
                .flatMapToInt(positions -> positions)
                .sorted()
                .distinct()
                .forEach(position -> read(position, continued));
    }

    /** The row that names the most columns, the key among them, before the figures start. */
    static Optional<HeaderRow> find(Grid grid, InputSheet sheet, ColumnRules rules) {
        Vocabulary vocabulary = Vocabulary.of(sheet);
        Column key =
                sheet == InputSheet.HISTORY ? Column.ACTUAL : sheet.columns().get(0);
        HeaderRow best = null;
        for (int row : Arrays.stream(grid.rows()).limit(SEARCHED_ROWS).toArray()) {
            if (isAmongFigures(grid, row)) {
                continue;
            }
            HeaderRow next = new HeaderRow(grid, row, sheet, vocabulary, rules, false);
            if (next.names(key) && (best == null || next.namedCount() > best.namedCount())) {
                best = next;
            } else if (best != null && best.namedCount() > 1 && hasFigures(grid, row)) {
                break;
            }
        }
        if (best == null) {
            return Optional.empty();
        }
        int below = best.row + 1;
        boolean continues = grid.columns(below).length > 0
                && !hasFigures(grid, below)
                && best.candidates(key).stream()
                        .allMatch(heading ->
                                grid.stored(below, heading.position()).isBlank());
        return Optional.of(continues ? new HeaderRow(grid, below, sheet, vocabulary, rules, true) : best);
    }

    /** In any language: the row with most words in it, among those that have figures just beneath them. */
    static Optional<HeaderRow> guess(Grid grid, InputSheet sheet, ColumnRules rules) {
        int[] rows = Arrays.stream(grid.rows()).limit(SEARCHED_ROWS).toArray();
        IntUnaryOperator words = k -> (int) Arrays.stream(grid.columns(rows[k]))
                .mapToObj(column -> grid.stored(rows[k], column))
                .filter(cell -> !NumberReader.meansNumber(cell))
                .count();
        return IntStream.range(0, rows.length - 1)
                .filter(k -> words.applyAsInt(k) > 1
                        && words.applyAsInt(k) > words.applyAsInt(k + 1)
                        && IntStream.range(k + 1, Math.min(rows.length, k + 3))
                                .anyMatch(next -> hasFigures(grid, rows[next])))
                .boxed()
                .max(Comparator.comparingInt(words::applyAsInt))
                .map(k -> new HeaderRow(grid, rows[k], sheet, Vocabulary.of(sheet), rules, false));
    }

    Grid grid() {
        return grid;
    }

    int row() {
        return row;
    }

    InputSheet sheet() {
        return sheet;
    }

    /** From left to right. */
    List<Heading> headings() {
        return headings;
    }

    List<Heading> candidates(Column column) {
        return headings.stream()
                .filter(heading -> heading.meaning().equals(Optional.of(column)))
                .toList();
    }

    boolean names(Column column) {
        return !candidates(column).isEmpty();
    }

    /** The cells under a heading, as the file stores them. */
    Stream<Cell> below(Heading heading) {
        return Arrays.stream(grid.rows())
                .filter(each -> each > row)
                .mapToObj(each -> grid.stored(each, heading.position()))
                .filter(cell -> !cell.isBlank());
    }

    boolean hasFiguresUnder(Column column) {
        return candidates(column).stream().flatMap(this::below).anyMatch(NumberReader::meansNumber);
    }

    /** Whether another row is a header too, with a known column where this one has another or none. */
    boolean isContradictedBy(int otherRow, Column key) {
        if (grid.columns(otherRow).length < 2) {
            return false;
        }
        HeaderRow other = new HeaderRow(grid, otherRow, sheet, vocabulary, rules, false);
        List<Heading> named = other.headings.stream()
                .filter(heading ->
                        heading.meaning().isPresent() && !heading.name().text().isEmpty())
                .toList();
        return named.stream().anyMatch(heading -> heading.meaning().get() == key)
                && named.size() > 1
                && named.stream()
                        .anyMatch(heading -> candidates(heading.meaning().get()).stream()
                                .noneMatch(own -> own.position() == heading.position()));
    }

    /** Columns that are named by their letter alone would make any row a header, and do not count. */
    private long namedCount() {
        return headings.stream()
                .filter(heading -> !heading.name().text().isEmpty())
                .flatMap(heading -> heading.meaning().stream())
                .distinct()
                .count();
    }

    /** A third row of numbers running is in the body of a table, and not worth the time that it takes to read as a header. */
    private static boolean isAmongFigures(Grid grid, int row) {
        return IntStream.rangeClosed(row - 2, row)
                .allMatch(each -> Arrays.stream(grid.columns(each))
                                .filter(column -> grid.stored(each, column).isNumber())
                                .count()
                        > 1);
    }

    private static boolean hasFigures(Grid grid, int row) {
        return Arrays.stream(grid.columns(row)).anyMatch(column -> NumberReader.meansNumber(grid.stored(row, column)));
    }

    private void read(int position, boolean continued) {
        Cell own = shown(row, position);
        Cell over = shown(row - 1, position);
        boolean oneLine = own.isBlank()
                || mergeAt(row, position)
                        .filter(merge -> merge.firstRow() < row)
                        .isPresent();
        String upper = !oneLine && over.kind() == Cell.Kind.TEXT ? over.label() : "";
        String lower = own.isBlank() && continued ? over.label() : own.label();
        Optional<HeaderText.Match<Column>> match = match(upper, lower, continued);
        HeaderText name = match.map(HeaderText.Match::heading)
                .orElseGet(() -> HeaderText.of(continued ? upper + " " + lower : lower));
        int top = oneLine && (continued || !own.isBlank())
                ? mergeAt(row, position).map(Grid.Merge::firstRow).orElse(row - 1)
                : row;
        String band = band(top, position);
        String letter = CellAddress.columnName(position);
        List<String> names =
                List.of("column " + letter, band + " " + name.text(), upper + " " + lower, name.text(), lower, letter);
        Optional<ColumnRules.Rule> rule = rules.forHeader(grid.name(), sheet, names);
        if (lower.isEmpty() && rule.isEmpty()) {
            return;
        }
        Heading.Basis basis = rule.isPresent()
                ? Heading.Basis.RULE
                : match.isEmpty()
                        ? Heading.Basis.UNKNOWN
                        : name.match(vocabulary.usual()).isEmpty()
                                ? Heading.Basis.LOOSE_NAME
                                : Heading.Basis.USUAL_NAME;
        int group = mergeAt(continued ? row - 1 : row, position)
                .or(() -> mergeAt(row - 1, position))
                .map(Grid.Merge::firstColumn)
                .orElse(position);
        headings.add(new Heading(
                position,
                name,
                band,
                band.isEmpty() ? bandToTheLeft(top - 1, position) : "",
                group,
                rule.isPresent() ? rule.get().column(sheet) : match.map(HeaderText.Match::named),
                basis,
                rule));
    }

    /** A header may be split over two rows, as when "Cost" is merged above "First" and "Second", or a unit stands below. */
    private Optional<HeaderText.Match<Column>> match(String upper, String lower, boolean continued) {
        Optional<HeaderText.Match<Column>> alone =
                HeaderText.of(lower).match(vocabulary.all()).or(() -> inSeason(lower));
        if (upper.isEmpty() || lower.isEmpty()) {
            return alone;
        }
        boolean unitAbove = HeaderText.of(upper).key().isEmpty();
        Optional<HeaderText.Match<Column>> remarked = HeaderText.of(upper + " (" + lower + ")")
                .match(vocabulary.all())
                .filter(found -> continued || isGroupName(found, alone));
        return Stream.of(upper + " " + lower, lower + " " + upper)
                .flatMap(text -> HeaderText.of(text).match(vocabulary.all()).stream())
                .filter(joint -> unitAbove
                        || alone.filter(same -> same.named() == joint.named()).isEmpty())
                .findFirst()
                .or(() -> alone)
                .or(() -> remarked);
    }

    /** Only for columns that a plan cannot do without: "AW26 Stock" may well be a record of the past. */
    private Optional<HeaderText.Match<Column>> inSeason(String header) {
        return HeaderText.of(header)
                .matchInSeason(vocabulary.all())
                .filter(found -> (sheet == InputSheet.PRODUCTS || sheet == InputSheet.COSTS)
                        && found.named().isRequiredOfProducts()
                        && found.named() != Column.SKU);
    }

    /** "On Hand" in the row above "DC" and "Stores". */
    private static boolean isGroupName(HeaderText.Match<Column> above, Optional<HeaderText.Match<Column>> own) {
        return own.isEmpty()
                && above.named() == Column.ON_HAND
                && above.heading().mentions(Column.ON_HAND.title());
    }

    /** The text over a column, up to the first empty row. A title, alone in its row and at the table's left edge, is none. */
    private String band(int headerTop, int position) {
        List<String> lines = new ArrayList<>();
        for (int above = headerTop - 1;
                above >= Math.max(0, headerTop - MOST_BANDS)
                        && !(grid.columns(above).length == 0
                                && mergeAt(above, position).isEmpty());
                above--) {
            int first = mergeAt(above, position).map(Grid.Merge::firstColumn).orElse(position);
            if (shown(above, position).kind() == Cell.Kind.TEXT && !(first < position && isTitle(above, first))) {
                lines.add(0, shown(above, position).label());
            }
        }
        return lines.stream().distinct().collect(Collectors.joining(" "));
    }

    private String bandToTheLeft(int above, int position) {
        OptionalInt nearest = Arrays.stream(grid.columns(above))
                .filter(column -> column < position)
                .max();
        return nearest.isEmpty()
                        || isTitle(above, nearest.getAsInt())
                        || mergeAt(above, nearest.getAsInt()).isPresent()
                        || grid.stored(above, nearest.getAsInt()).kind() != Cell.Kind.TEXT
                ? ""
                : grid.stored(above, nearest.getAsInt()).label();
    }

    private boolean isTitle(int above, int column) {
        return grid.columns(above).length == 1
                && Arrays.stream(grid.columns(row)).noneMatch(header -> header < column);
    }

    /** Only text can be a header, so no formula is worked out in a row that has figures typed in it. */
    private Cell shown(int at, int position) {
        Optional<Grid.Merge> merge = mergeAt(at, position);
        int fromRow = merge.map(Grid.Merge::firstRow).orElse(at);
        int fromColumn = merge.map(Grid.Merge::firstColumn).orElse(position);
        Cell stored = grid.stored(fromRow, fromColumn);
        if (stored.kind() != Cell.Kind.UNCOMPUTED) {
            return stored;
        }
        Cell value = Arrays.stream(grid.columns(fromRow))
                        .anyMatch(column -> grid.stored(fromRow, column).isNumber())
                ? stored
                : grid.at(fromRow, fromColumn);
        return value.kind() == Cell.Kind.UNCOMPUTED ? Cell.BLANK : value;
    }

    private Optional<Grid.Merge> mergeAt(int at, int position) {
        return merges.stream()
                .filter(merge -> merge.firstRow() <= at
                        && at <= merge.lastRow()
                        && merge.firstColumn() <= position
                        && position <= merge.lastColumn())
                .findFirst();
    }
}
