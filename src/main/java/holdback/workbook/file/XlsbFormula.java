package holdback.workbook.file;

import holdback.workbook.Cell;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.poi.util.LittleEndian;

/** Tells a column's total from the tokens of a formula in a binary workbook, [MS-XLSB] 2.5.97. POI reads none of them. */
final class XlsbFormula {
    private static final int SHARED = 0x01;
    private static final int ADD = 0x03;
    private static final int UNARY_PLUS = 0x12;
    private static final int BRACKETS = 0x15;
    private static final int MISSING_ARGUMENT = 0x16;
    private static final int TABLE_COLUMN = 0x18;
    private static final int ATTRIBUTE = 0x19;
    private static final int INTEGER = 0x1E;
    private static final int FUNCTION = 0x22;
    private static final int NAME = 0x23;
    private static final int CELL = 0x24;
    private static final int AREA = 0x25;
    private static final int OFFSET_CELL = 0x2C;
    private static final int OFFSET_AREA = 0x2D;

    private static final int SUM = 4;
    private static final int SUBTOTAL = 344;

    /** A function newer than the format, such as AGGREGATE, is called through a name that comes before its arguments. */
    private static final int BY_NAME = 255;

    /**
     * What the tokens of a sheet's formulas refer to by number.
     *
     * @param tableStarts the first column of each table on the sheet, by its id
     * @param names the workbook's defined names, which count from 1
     */
    record Context(Map<Integer, Integer> tableStarts, List<String> names) {}

    private final byte[] tokens;

    /** @param start where in the record the formula's length stands, before its tokens */
    XlsbFormula(byte[] record, int start) {
        int length = record.length < start + 4 ? 0 : LittleEndian.getInt(record, start);
        tokens = length <= 0 || length > record.length - start - 4
                ? new byte[0]
                : Arrays.copyOfRange(record, start + 4, start + 4 + length);
    }

    /** Whether this only points to the formula that its cell shares with others. */
    boolean isShared() {
        return tokens.length > 0 && tokens[0] == SHARED;
    }

    Cell.Origin origin(int column, Context context) {
        boolean adds = false;
        boolean refers = false;
        int optionsLeft = 0;
        for (int at = 0; at < tokens.length; ) {
            // From 0x20 up, two bits give an operand's class, which is of no account here.
            int token = tokens[at] < 0x20 ? tokens[at] : (tokens[at] & 0x1F) | 0x20;
            int size = size(token);
            if (size == 0 || at + size > tokens.length) {
                return Cell.Origin.FORMULA;
            }
            boolean fits = true;
            switch (token) {
                case ADD -> adds = true;
                case ATTRIBUTE -> adds |= (tokens[at + 1] & 0x10) != 0; // SUM of one argument
                case INTEGER, MISSING_ARGUMENT -> optionsLeft++;
                case FUNCTION -> {
                    int function = field(at + 2);
                    fits = function == SUM || function == SUBTOTAL || function == BY_NAME;
                    optionsLeft -= function == SUBTOTAL ? 1 : function == BY_NAME ? 2 : 0;
                    adds = true;
                }
                case NAME ->
                    fits = field(at + 1) > 0 && field(at + 1) == context.names().indexOf("_xlfn.AGGREGATE") + 1;
                case CELL, OFFSET_CELL -> fits = isOwn(field(at + 5), token == OFFSET_CELL, column);
                case AREA, OFFSET_AREA ->
                    fits = isOwn(field(at + 9), token == OFFSET_AREA, column)
                            && isOwn(field(at + 11), token == OFFSET_AREA, column);
                case TABLE_COLUMN -> {
                    Integer start = context.tableStarts().get(LittleEndian.getInt(tokens, at + 6));
                    int rowsMeant = field(at + 4) >> 2 & 0x1F;
                    fits = start != null
                            && (rowsMeant & ~4) == 0
                            && start + field(at + 10) == column
                            && start + field(at + 12) == column;
                }
                default -> {}
            }
            if (!fits) {
                return Cell.Origin.FORMULA;
            }
            refers |= token >= CELL || token == TABLE_COLUMN;
            at += size;
        }
        return adds && refers && optionsLeft == 0 ? Cell.Origin.SUM : Cell.Origin.FORMULA;
    }

    /** In bytes; 0 for a token that no total has. */
    private static int size(int token) {
        return switch (token) {
            case ADD, UNARY_PLUS, BRACKETS, MISSING_ARGUMENT -> 1;
            case INTEGER -> 3;
            case ATTRIBUTE, FUNCTION -> 4;
            case NAME -> 5;
            case CELL, OFFSET_CELL -> 7;
            case AREA, OFFSET_AREA -> 13;
            case TABLE_COLUMN -> 14;
            default -> 0;
        };
    }

    /** A column takes 14 bits. The next is set if it is relative, and a shared formula then holds an offset. */
    private static boolean isOwn(int field, boolean mayBeOffset, int column) {
        return (field & 0x3FFF) == (mayBeOffset && (field & 0x4000) != 0 ? 0 : column);
    }

    private int field(int at) {
        return LittleEndian.getUShort(tokens, at);
    }
}
