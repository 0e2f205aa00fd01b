package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.ExcelNumberFormat;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.LittleEndian;
import org.apache.poi.xssf.binary.XSSFBSheetHandler;
import org.jspecify.annotations.Nullable;

/** Takes a binary sheet's cells from POI, and adds what POI passes over from the records, laid out as in [MS-XLSB]. */
final class XlsbSheet implements XSSFBSheetHandler.XSSFBSheetContentsHandler {
    private static final int ROW = 0;
    private static final int BOOLEAN = 4;
    private static final int TEXT = 6;
    private static final int SHARED_TEXT = 7;
    private static final int FORMULA_TEXT = 8;
    private static final int FORMULA_NUMBER = 9;
    private static final int FORMULA_BOOLEAN = 10;
    private static final int FORMULA_ERROR = 11;
    private static final int COLUMNS = 60;
    private static final int RICH_TEXT = 62;
    private static final int MERGE = 176;
    private static final int SHARED_FORMULA = 427;

    /** A cell's record starts with this many bytes of column and style. */
    private static final int CELL_HEADER = 8;

    private static final int RANGE_BYTES = 16;

    private record Shared(CellRangeAddress range, XlsbFormula formula) {}

    private final Grid.Builder grid;
    private final XlsbStyles styles;
    private final XlsbFormula.Context context;
    private final Map<Integer, Shared> sharedByColumn = new HashMap<>();
    private CellStyle style = CellStyle.PLAIN;
    private Cell.Origin origin = Cell.Origin.TYPED;
    private Cell last = Cell.BLANK;
    private int row;
    private int column;

    XlsbSheet(Grid.Builder grid, XlsbStyles styles, XlsbFormula.Context context) {
        this.grid = grid;
        this.styles = styles;
        this.context = context;
    }

    /** The range that a record starts with. */
    static CellRangeAddress range(byte[] data) {
        return new CellRangeAddress(field(data, 0), field(data, 1), field(data, 2), field(data, 3));
    }

    static int field(byte[] data, int index) {
        return LittleEndian.getInt(data, 4 * index);
    }

    /** Sees a record before POI does, and gives the type that POI is to read it as. */
    int prepare(int type, byte[] data) {
        if (type == ROW && isHiddenRow(data)) {
            grid.hide(field(data, 0));
        } else if (type == COLUMNS && (field(data, 2) == 0 || (data[16] & 1) != 0)) {
            grid.hideColumns(field(data, 0), field(data, 1));
        } else if (type == MERGE) {
            grid.merge(range(data));
        } else if (type == SHARED_FORMULA) {
            share(new Shared(range(data), new XlsbFormula(data, RANGE_BYTES)));
        } else if ((type > ROW && type <= FORMULA_ERROR) || type == RICH_TEXT) {
            column = field(data, 0);
            style = styles.at(field(data, 1) & 0xFFFFFF)
                    .struckIf(
                            type == RICH_TEXT
                                    ? styles.isStruck(data, CELL_HEADER)
                                    : type == SHARED_TEXT && styles.isSharedStringStruck(field(data, 2)));
            origin = type >= FORMULA_TEXT && type <= FORMULA_ERROR ? origin(type, data) : Cell.Origin.TYPED;
        }
        if (type == RICH_TEXT) {
            // Without the byte of flags before it, this is laid out as plain text is.
            System.arraycopy(data, CELL_HEADER + 1, data, CELL_HEADER, data.length - CELL_HEADER - 1);
        }
        return type == RICH_TEXT ? TEXT : type == FORMULA_BOOLEAN ? BOOLEAN : type;
    }

    /** Its flags say so, or say that its height was set by hand, and that height is 0. */
    private static boolean isHiddenRow(byte[] data) {
        return (data[11] & 0x10) != 0 || ((data[11] & 0x20) != 0 && LittleEndian.getUShort(data, 8) == 0);
    }

    /** The formula follows the cell's value and two bytes of flags. */
    private Cell.Origin origin(int type, byte[] data) {
        int value = type == FORMULA_TEXT ? 4 + 2 * field(data, 2) : type == FORMULA_NUMBER ? 8 : 1;
        XlsbFormula formula = new XlsbFormula(data, CELL_HEADER + value + 2);
        Shared shared = sharedByColumn.get(column);
        return (formula.isShared() && shared != null && shared.range().containsRow(row) ? shared.formula() : formula)
                .origin(column, context);
    }

    /** A shared formula comes just after the first of its cells. */
    private void share(Shared shared) {
        IntStream.rangeClosed(
                        shared.range().getFirstColumn(), Math.min(shared.range().getLastColumn(), CellAddress.COLUMNS))
                .forEach(each -> sharedByColumn.put(each, shared));
        put(new Cell(
                last.kind(),
                last.number(),
                last.text(),
                shared.formula().origin(column, context),
                last.format(),
                last.struck()));
    }

    private void put(Cell cell) {
        last = cell;
        grid.put(row, column, cell);
    }

    @Override
    public void startRow(int number) {
        row = number;
    }

    @Override
    public void stringCell(String at, String value, @Nullable Comment comment) {
        put(style.cell(Cell.Kind.TEXT, value, origin));
    }

    @Override
    public void doubleCell(String at, double value, @Nullable Comment comment, ExcelNumberFormat format) {
        put(style.number(value, origin));
    }

    @Override
    public void booleanCell(String at, boolean value, @Nullable Comment comment) {
        put(style.bool(value, origin));
    }

    @Override
    public void errorCell(String at, @Nullable FormulaError error, @Nullable Comment comment) {
        put(style.cell(
                Cell.Kind.ERROR,
                Objects.requireNonNullElse(error, FormulaError.NA).getString(),
                origin));
    }

    @Override
    public void endRow(int number) {}

    @Override
    public void headerFooter(String text, boolean isHeader, String tag) {}

    @Override
    public void endSheet() {}
}
