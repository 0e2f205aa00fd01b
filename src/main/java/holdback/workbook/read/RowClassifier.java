package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Names;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells a table's data from its notes, footers and repeated headers; {@link TotalRows} then finds the totals. */
final class RowClassifier {
    private static final Words FOOTER = new Words(
            "(?:page|pg|seite|página|pagina)(?: \\d+(?: (?:of|von|de|sur))?(?: \\d+)?)?|(?:printed|run|generated|exported|created|prepared|report|confidential|source|end of|as at|as of|continued|filters?)(?: .*)?"
                    + "|\\d+ (?:rows|records|items|lines|products|styles)(?: .*)?|(?:record|row|item|line|style)s? count(?: .*)?");

    /** A footer may have a date and a page number under the table's figures. */
    private static final int MOST_FOOTER_FIGURES = 2;

    private final Grid grid;
    private final ColumnMapping header;
    private final TableCells cells;
    private final InputSheet sheet;
    private final Column key;
    private final int[] figures;
    private final Predicate<Cell> expected;
    private final SheetLog log;
    private final Findings findings;

    /** {@code expected} tells whether a key occurs on other sheets, which shows that its row is not a note or a total. */
    RowClassifier(ColumnMapping header, TableCells cells, Predicate<Cell> expected, SheetLog log, Findings findings) {
        this.header = header;
        this.cells = cells;
        this.expected = expected;
        this.log = log;
        this.findings = findings;
        grid = header.headerRow().grid();
        sheet = header.headerRow().sheet();
        key = sheet.columns().get(0);
        figures = (sheet == InputSheet.COMMITTEE
                        ? header.unknown().stream()
                        : header.columns().stream()
                                .filter(column -> column.measure() != Measure.TEXT)
                                .flatMap(column -> header.headings(column).stream()))
                .mapToInt(Heading::position)
                .toArray();
    }

    int[] readDataRows() {
        IntStream.Builder candidates = IntStream.builder();
        int previous = header.row();
        for (int row : grid.rows()) {
            if (row > header.row() && mayBeData(row, row == previous + 1)) {
                candidates.add(row);
                previous = row;
            }
        }
        int[] rows = new TotalRows(header, cells, figures, candidates.build().toArray(), expected, log, findings)
                .readOthers();
        return Arrays.stream(rows).filter(this::checkKey).toArray();
    }

    private boolean mayBeData(int row, boolean adjoins) {
        Cell name = cells.key(row);
        if (grid.isTotalsRow(row)) {
            return leaveOut(row, "The totals row of an Excel table");
        }
        if (!name.isBlank() && expected.test(name)) {
            return true;
        }
        long count = Arrays.stream(figures)
                .filter(at -> NumberReader.meansNumber(grid.stored(row, at)))
                .count();
        boolean code = isCode(name.label());
        if (count <= MOST_FOOTER_FIGURES
                && !code
                && (count == 0 || count < figures.length)
                && Arrays.stream(grid.columns(row)).anyMatch(at -> isFooter(grid.stored(row, at), name))) {
            return leaveOut(row, "A footer or a note");
        }
        if (count == 0) {
            if (header.headerRow().isContradictedBy(row, key)) {
                findings.problem(
                        grid.where(row, grid.columns(row)[0]),
                        "This header has other columns than the one in row " + (header.row() + 1)
                                + ". Make the blocks one table, or give them the same columns.");
                return false;
            }
            return !name.isBlank() && isUnfinished(row, name, adjoins);
        }
        if (name.isBlank() && isFilledDown(row)) {
            return leaveOut(row, "Formulas with nothing to work on");
        }
        if (count == 1 && sheet == InputSheet.PRODUCTS && SettingsLocator.isName(name)) {
            return leaveOut(row, "A setting, and not a product");
        }
        if (name.label().endsWith(":") && !TotalRows.mentionsTotal(name)) {
            findings.warn(
                    WarningKind.NOTE_ROW,
                    address(row),
                    () -> Display.quote(name.label()) + " is taken for a note, and not used.");
            return leaveOut(row, "A note");
        }
        return true;
    }

    /** A product that is merely called "Run Tee" or "Report Bag" has a SKU beside that name. */
    private static boolean isFooter(Cell cell, Cell name) {
        return cell.kind() == Cell.Kind.TEXT
                && (name.isBlank()
                        || name.kind() == Cell.Kind.DATE
                        || cell.equals(name)
                        || cell.label().matches("(?i)page(?::| \\d.*)?"))
                && FOOTER.areAllOf(cell.label())
                && cell.label()
                        .matches("(?i).*(\\d|:| by | on | at ).*|\\S+|(end of|confidential|generated|printed).*");
    }

    private boolean checkKey(int row) {
        if (!cells.key(row).isBlank() || sheet == InputSheet.HISTORY) {
            return true;
        }
        // A product that lacks its row on Costs is reported as such, and a till also sells things that have no SKU.
        if (sheet != InputSheet.COSTS && sheet != InputSheet.SALES && sheet != InputSheet.PAST_SALES) {
            findings.problem(
                    address(row),
                    "This row has figures but no " + key.title()
                            + ". Fill it in, or type Total here if the row is a total.");
        }
        return leaveOut(row, "Has no " + key.title());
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
    private boolean isUnfinished(int row, Cell name, boolean adjoins) {
        String label = name.label();
        if (sheet != InputSheet.PRODUCTS
                || label.equals(header.heading(key).name().text())
                || TotalRows.saysTotal(name)) {
            return false;
        }
        // Within the table, only a number in the place of a name shows that the row is no product.
        boolean assumption = figures.length > 0
                && !isCode(label)
                && (adjoins
                        ? isLabelledFigure(row)
                                && grid.stored(row, header.position(Column.NAME))
                                        .isNumber()
                        : isLabelledFigure(row) || isLabelledFigure(row + 1));
        boolean sentence = assumption
                || label.endsWith(":")
                || label.chars().filter(c -> c == ' ').count() >= 3;
        boolean alone = header.columns().stream()
                .allMatch(column -> column == key
                        || grid.stored(row, header.position(column)).isBlank());
        if (!sentence && (isCode(label) || figures.length == 0 || (adjoins && !alone))) {
            return true;
        }
        if (!sentence && !headsItsCategory(row, label)) {
            findings.warn(
                    WarningKind.NOTE_ROW,
                    address(row),
                    () -> Display.quote(label)
                            + " has no figures, so it is taken for a heading or a note. If it is a product, fill in its row.");
        }
        return leaveOut(row, "A heading or a note");
    }

    /** Words and one number that is none of the inputs, as in a block of assumptions: FX rate, 1.27. */
    private boolean isLabelledFigure(int row) {
        int[] filled = grid.columns(row);
        return filled.length == 2
                && cells.key(row).kind() == Cell.Kind.TEXT
                && !isCode(cells.key(row).label())
                && Arrays.stream(filled)
                        .anyMatch(at -> NumberReader.meansNumber(grid.stored(row, at))
                                && Arrays.stream(figures).noneMatch(figure -> figure == at));
    }

    private boolean headsItsCategory(int row, String label) {
        return Arrays.stream(grid.columns(row + 1))
                .anyMatch(at -> at != header.position(key)
                        && Names.code(grid.stored(row + 1, at).label()).equals(Names.code(label)));
    }

    private static boolean isCode(String label) {
        return !label.contains(" ")
                && label.chars().anyMatch(Character::isDigit)
                && !label.matches("\\d{1,4}[/.-]\\d{1,2}[/.-]\\d{2,4}");
    }

    private CellAddress address(int row) {
        return grid.where(row, Math.max(0, header.position(key)));
    }

    private boolean leaveOut(int row, String reason) {
        log.leaveOutRow(row, reason);
        return false;
    }
}
