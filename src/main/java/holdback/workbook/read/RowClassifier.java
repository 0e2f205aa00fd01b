package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a table's data from its totals, notes and repeated headers. A row that may be data is never left out without a warning. */
final class RowClassifier {
    private static final String TOTAL_WORDS = "(?:grand |sub[- ]?)?totals?|sum|summe|gesamt|totaal|totale|合計|合计|итого";
    private static final Pattern TOTAL = Pattern.compile("(?:" + TOTAL_WORDS + ") ?:?");
    private static final Pattern TOTAL_OF =
            Pattern.compile("(?:" + TOTAL_WORDS + ")[ :/].*|.* (?:" + TOTAL_WORDS + "):?|average|avg|mean");

    private final Grid grid;
    private final ColumnMapping header;
    private final InputSheet sheet;
    private final Column key;
    private final int keyAt;
    private final int[] figures;
    private final Predicate<Cell> expected;
    private final Findings findings;
    private final double[] sinceStart;
    private final double[] sinceTotal;
    private int rowsSinceTotal;
    private int rowsSinceStart;

    /** @param figures the positions of the columns that hold numbers */
    RowClassifier(
            Grid grid,
            ColumnMapping header,
            InputSheet sheet,
            int[] figures,
            Predicate<Cell> expected,
            Findings findings) {
        this.grid = grid;
        this.header = header;
        this.sheet = sheet;
        this.figures = figures;
        this.expected = expected;
        this.findings = findings;
        key = sheet.columns().get(0);
        keyAt = header.position(key);
        sinceStart = new double[figures.length];
        sinceTotal = new double[figures.length];
    }

    static boolean saysTotal(Cell cell) {
        return TOTAL.matcher(Names.code(cell.label())).matches();
    }

    int[] readDataRows() {
        IntStream.Builder data = IntStream.builder();
        int previous = header.row();
        for (int row : grid.rows()) {
            if (row > header.row() && readAsData(row, row == previous + 1)) {
                data.add(row);
                previous = row;
                rowsSinceStart++;
                rowsSinceTotal++;
                for (int k = 0; k < figures.length; k++) {
                    sinceStart[k] += grid.at(row, figures[k]).number();
                    sinceTotal[k] += grid.at(row, figures[k]).number();
                }
            }
        }
        return data.build().toArray();
    }

    private boolean readAsData(int row, boolean adjoins) {
        Cell name = grid.at(row, keyAt);
        String label = Names.code(name.label());
        if (!name.isBlank() && expected.test(name) && !TOTAL.matcher(label).matches()) {
            return true;
        }
        if (Arrays.stream(figures).noneMatch(at -> NumberReader.meansNumber(grid.at(row, at)))) {
            if (header.isContradictedBy(row, key)) {
                findings.problem(
                        grid.where(row, grid.columns(row)[0]),
                        "This header has other columns than the one in row " + (header.row() + 1)
                                + ". Make the blocks one table, or give them the same columns.");
                return false;
            }
            return !name.isBlank() && readAsUnfinished(row, name, adjoins);
        }
        if (readAsTotal(row, name, label)) {
            Arrays.fill(sinceTotal, 0);
            rowsSinceTotal = 0;
            return false;
        }
        if (label.endsWith(":")) {
            findings.warn(
                    WarningKind.NOTE_ROW,
                    grid.where(row, keyAt),
                    () -> Display.quote(label) + " is taken for a note, and not used.");
            return false;
        }
        if (name.isBlank() && isFilledDown(row)) {
            return false;
        }
        if (name.isBlank() && sheet != InputSheet.HISTORY) {
            findings.problem(
                    grid.where(row, keyAt),
                    "This row has figures but no " + key.title()
                            + ". Fill it in, or type Total here if the row is a total.");
            return false;
        }
        if (sheet == InputSheet.PRODUCTS && rowsSinceStart > 3 && adds(row, 0, 4)) {
            findings.warn(
                    WarningKind.POSSIBLE_TOTAL_ROW,
                    grid.where(row, keyAt),
                    () -> name.label()
                            + " is planned as a product, but its figure is the sum of those above. If it is a total, call it Total.");
        }
        return true;
    }

    /** Formulas that run on past the last row, and so show nothing but zeros and errors. */
    private boolean isFilledDown(int row) {
        return Arrays.stream(figures)
                .mapToObj(at -> grid.at(row, at))
                .allMatch(cell -> cell.isBlank()
                        || (cell.origin() != Cell.Origin.TYPED
                                && cell.number() == 0
                                && cell.kind() != Cell.Kind.UNCOMPUTED));
    }

    /** Whether a row with a key and no figures is a product yet to be filled in, rather than a note or a heading. */
    private boolean readAsUnfinished(int row, Cell name, boolean adjoins) {
        String label = name.label();
        if (sheet != InputSheet.PRODUCTS || label.equals(header.heading(key).text()) || saysTotal(name)) {
            return false;
        }
        boolean sentence =
                label.endsWith(":") || label.chars().filter(c -> c == ' ').count() >= 3;
        boolean alone = header.columns().stream()
                .allMatch(column ->
                        column == key || grid.at(row, header.position(column)).isBlank());
        boolean code = !label.contains(" ") && label.chars().anyMatch(Character::isDigit);
        boolean typedFigures =
                Arrays.stream(figures).anyMatch(at -> !grid.at(row, at).isBlank());
        if (!sentence && (code || figures.length == 0 || (adjoins && (!alone || typedFigures)))) {
            return true;
        }
        if (!sentence) {
            findings.warn(
                    WarningKind.NOTE_ROW,
                    grid.where(row, keyAt),
                    () -> Display.quote(label)
                            + " has no figures, so it is taken for a heading or a note. If it is a product, fill in its row.");
        }
        return false;
    }

    private boolean readAsTotal(int row, Cell name, String label) {
        int[] filled = IntStream.range(0, figures.length)
                .filter(k -> grid.at(row, figures[k]).number() != 0)
                .toArray();
        int least = name.isBlank() ? 2 : 1;
        boolean summed =
                Arrays.stream(filled).anyMatch(k -> grid.at(row, figures[k]).origin() == Cell.Origin.SUM);
        boolean leads = filled.length > 0 && adds(row, filled[0], least);
        if (TOTAL.matcher(label).matches()) {
            return !expected.test(name) || summed || leads;
        }
        boolean hinted = name.isBlank() || TOTAL_OF.matcher(label).matches();
        if ((summed && (hinted || leads))
                || (hinted && !label.isEmpty() && !label.contains(" "))
                || (name.isBlank() && isLabelledElsewhere(row))) {
            return true;
        }
        boolean allAdd = leads && Arrays.stream(filled).allMatch(k -> adds(row, k, least));
        if (sheet == InputSheet.HISTORY) {
            return hinted && allAdd && filled.length > 1;
        }
        if (hinted && leads && !allAdd) {
            findings.warn(
                    WarningKind.TOTAL_ROW,
                    grid.where(row, keyAt),
                    () ->
                            "This row is taken for a total, and not used. If it is a product, give it a SKU without the word Total.");
        }
        return hinted && leads;
    }

    private boolean isLabelledElsewhere(int row) {
        return Arrays.stream(grid.columns(row))
                .mapToObj(at -> Names.code(grid.at(row, at).label()))
                .anyMatch(text -> TOTAL.matcher(text).matches()
                        || (sheet != InputSheet.HISTORY
                                && TOTAL_OF.matcher(text).matches()));
    }

    /** Whether the k-th figure is the sum of {@code least} rows or more: all of them, or those since the last total. */
    private boolean adds(int row, int k, int least) {
        double value = grid.at(row, figures[k]).number();
        return value != 0
                && ((rowsSinceStart >= least && Math.abs(value - sinceStart[k]) <= 1e-6 * Math.abs(value))
                        || (rowsSinceTotal >= least && Math.abs(value - sinceTotal[k]) <= 1e-6 * Math.abs(value)));
    }
}
