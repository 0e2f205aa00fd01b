package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the saved values of one sheet's formulas from what a script stores in their place. openpyxl, ClosedXML and POI
 * store nothing, which is plain to see. XlsxWriter and the writers of .xls store 0 or empty text, which may also be true,
 * and LibreOffice saves such zeros again without calculating. Any other value was calculated.
 */
final class Placeholders {
    /** What a workbook says of how it was last written. */
    enum Writer {
        /** Nothing but that a spreadsheet saved it. */
        SPREADSHEET,
        /** Holdback, which keeps the values that it finds, and asks for them to be recalculated on opening. */
        HOLDBACK,
        /** A script, which either keeps a sheet's values or has none for it. */
        SCRIPT,
        /** XlsxWriter or one of its ports, which store 0 for each formula that they are not given a value for. */
        XLSXWRITER
    }

    private static final String CAUSE =
            "is a formula whose saved value may be only a placeholder, left by a program that does not calculate";

    private final Grid grid;
    private final Writer writer;
    private @Nullable BitSet calculatedColumns;

    Placeholders(Grid grid, Writer writer) {
        this.grid = grid;
        this.writer = writer;
    }

    /** Whether a formula's saved value is one that no script would have stored for want of a better. */
    static boolean wasCalculated(Cell cell) {
        return cell.origin() != Cell.Origin.TYPED
                && switch (cell.kind()) {
                    case UNCOMPUTED, BLANK -> false;
                    case NUMBER, PERCENT -> cell.number() != 0;
                    case DATE, TEXT -> !cell.label().equals("0");
                    case BOOLEAN, ERROR -> true;
                };
    }

    /** The cell without its value. */
    static Cell uncomputed(Cell cell) {
        return new Cell(
                Cell.Kind.UNCOMPUTED,
                0,
                CAUSE + ". " + Cell.SAVE_IN_EXCEL,
                cell.origin(),
                cell.format(),
                cell.struck());
    }

    /** Takes the value from each cell that the file shows to hold a placeholder. */
    void mark(Grid.Builder builder) {
        if (writer == Writer.XLSXWRITER
                || (writer == Writer.SCRIPT && calculatedColumns().isEmpty())) {
            doubtful()
                    .filter(where -> !hasCalculated(where.column()))
                    .forEach(where -> builder.replace(
                            where.row(), where.column(), uncomputed(grid.stored(where.row(), where.column()))));
        }
    }

    /** Whether the saved value may be true or a placeholder, so that it is worth working the formula out to see. */
    boolean isDoubtful(Cell stored) {
        return stored.origin() != Cell.Origin.TYPED
                && stored.kind() != Cell.Kind.UNCOMPUTED
                && !wasCalculated(stored)
                && (writer != Writer.SPREADSHEET || calculatedColumns().isEmpty());
    }

    /** The first doubtful cell of each column that holds no calculated value. */
    List<CellAddress> samples() {
        Map<Integer, CellAddress> first = new TreeMap<>();
        doubtful()
                .filter(where -> !hasCalculated(where.column()))
                .forEach(where -> first.putIfAbsent(where.column(), where));
        return List.copyOf(first.values());
    }

    boolean hasCalculated(int column) {
        return calculatedColumns().get(column);
    }

    private Stream<CellAddress> doubtful() {
        return formulas().filter(where -> isDoubtful(grid.stored(where.row(), where.column())));
    }

    private BitSet calculatedColumns() {
        if (calculatedColumns == null) {
            calculatedColumns = formulas()
                    .filter(where -> wasCalculated(grid.stored(where.row(), where.column())))
                    .mapToInt(CellAddress::column)
                    .collect(BitSet::new, BitSet::set, BitSet::or);
        }
        return calculatedColumns;
    }

    private Stream<CellAddress> formulas() {
        return Arrays.stream(grid.rows())
                .boxed()
                .flatMap(row -> Arrays.stream(grid.formulaColumns(row)).mapToObj(column -> grid.where(row, column)));
    }
}
