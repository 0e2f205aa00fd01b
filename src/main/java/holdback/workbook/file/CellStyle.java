package holdback.workbook.file;

import holdback.workbook.Cell;
import java.util.List;

/** What a cell's style adds to its value: a number format, and a line through it. */
record CellStyle(NumberFormat format, boolean struck) {
    static final CellStyle PLAIN = new CellStyle(NumberFormat.GENERAL, false);

    /** A style that the workbook does not define is the plain one, as LibreOffice takes it. */
    static CellStyle at(List<CellStyle> styles, int index) {
        return index >= 0 && index < styles.size() ? styles.get(index) : PLAIN;
    }

    CellStyle struckIf(boolean textIsStruck) {
        return textIsStruck ? new CellStyle(format, true) : this;
    }

    Cell number(double number, Cell.Origin origin) {
        if (!Double.isFinite(number)) {
            return cell(Cell.Kind.ERROR, "#NUM!", origin);
        }
        return new Cell(format.kind(), number / format.divisor(), format.padded(number), origin, format.code(), struck);
    }

    Cell bool(boolean value, Cell.Origin origin) {
        return cell(Cell.Kind.BOOLEAN, value ? "TRUE" : "FALSE", origin);
    }

    /** A cell that holds no number. A formula keeps its format, for the value that it may be worked out to. */
    Cell cell(Cell.Kind kind, String text, Cell.Origin origin) {
        return new Cell(
                Cell.of(kind, text, origin).kind(),
                0,
                text,
                origin,
                origin == Cell.Origin.TYPED ? "" : format.code(),
                struck);
    }
}
