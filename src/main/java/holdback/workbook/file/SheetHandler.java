package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * Streams a worksheet into a grid. It stands in for POI's handler, which hands over formatted text, and drops hidden
 * rows, merges, and whether a formula has a saved value. Empty cells cost no memory, however they are formatted.
 */
public final class SheetHandler extends RichText {
    /** A formula that was filled down or across is stored once, in its first cell. */
    private record Shared(String text, int column) {}

    /** Scripts write "nan" and "inf" where Excel would show an error. */
    private static final Pattern NO_NUMBER = Pattern.compile("(?i)[+-]?(nan|inf|infinity)|#.*");

    private final Grid.Builder grid;
    private final SharedStrings strings;
    private final IntFunction<CellStyle> styles;
    private final ColumnSums sums;
    private final Map<String, Shared> sharedFormulas = new HashMap<>();
    private int row = -1;
    private int column = -1;
    private String type = "";
    private CellStyle style = CellStyle.PLAIN;
    private Cell.Origin origin = Cell.Origin.TYPED;
    private @Nullable String sharedFormula;
    private @Nullable String value;

    SheetHandler(Grid.Builder grid, SharedStrings strings, IntFunction<CellStyle> styles, ColumnSums sums) {
        this.grid = grid;
        this.strings = strings;
        this.styles = styles;
        this.sums = sums;
    }

    /** A row that gives no number follows the one before. */
    public static int rowOf(Attributes row, int before) {
        return XmlValues.whole(row.getValue("r"), before + 2) - 1;
    }

    /** A cell that gives no address follows the one before. Some report writers give the column's number, from 0. */
    public static int columnOf(Attributes cell, int before) {
        String address = XmlValues.text(cell, "r");
        int lettered = CellAddress.columnOf(address.replace("$", "").strip());
        return lettered >= 0 ? lettered : Math.max(before + 1, XmlValues.whole(address, 0));
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        super.startElement(uri, name, qualified, attributes);
        switch (name) {
            case "col" -> {
                if (isHidden(attributes, "width")) {
                    int first = XmlValues.whole(attributes.getValue("min"), 0);
                    grid.hideColumns(first - 1, XmlValues.whole(attributes.getValue("max"), first) - 1);
                }
            }
            case "row" -> {
                row = rowOf(attributes, row);
                column = -1;
                if (isHidden(attributes, "ht")) {
                    grid.hide(row);
                }
            }
            case "c" -> {
                column = columnOf(attributes, column);
                type = XmlValues.text(attributes, "t");
                style = styles.apply(XmlValues.whole(attributes.getValue("s"), 0));
                origin = grid.isCovered(row, column) ? Cell.Origin.FORMULA : Cell.Origin.TYPED;
                value = null;
                startString();
            }
            case "f" -> {
                sharedFormula = attributes.getValue("si");
                FormulasHandler.arrayRange(attributes).ifPresent(grid::cover);
            }
            case "mergeCell" -> XmlValues.range(attributes.getValue("ref")).ifPresent(grid::merge);
            default -> {}
        }
    }

    private static boolean isHidden(Attributes attributes, String size) {
        return XmlValues.isTrue(attributes.getValue("hidden")) || XmlValues.number(attributes.getValue(size)) == 0;
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        switch (name) {
            case "v" -> value = unescaped(content.toString());
            case "f" -> {
                Shared own = new Shared(content.toString(), column);
                Shared first = sharedFormula == null ? own : sharedFormulas.computeIfAbsent(sharedFormula, key -> own);
                origin = sums.origin(first.text(), first.column(), column);
            }
            case "c" -> grid.put(row, column, cell());
            default -> {}
        }
        super.endElement(uri, name, qualified);
    }

    private Cell cell() {
        String inline = string();
        if (!inline.isEmpty()) {
            return style.struckIf(isStruck()).cell(Cell.Kind.TEXT, inline, origin);
        }
        if (value == null || (value.isBlank() && !type.equals("str"))) {
            return origin == Cell.Origin.TYPED
                    ? Cell.BLANK
                    : style.cell(Cell.Kind.UNCOMPUTED, Cell.UNSAVED.text(), origin);
        }
        return switch (type) {
            case "s" -> strings.cell(value, style, origin);
            case "str", "inlineStr" -> style.cell(Cell.Kind.TEXT, value, origin);
            case "b" -> style.bool(XmlValues.isTrue(value), origin);
            case "e" -> style.cell(Cell.Kind.ERROR, value, origin);
            case "d" -> style.cell(Cell.Kind.DATE, value, origin);
            default -> number(value);
        };
    }

    /** What is stored as a number and is none, such as 20,5, is handed over as text for the reader to judge. */
    private Cell number(String digits) {
        double number = XmlValues.number(digits);
        return Double.isNaN(number)
                ? style.cell(NO_NUMBER.matcher(digits).matches() ? Cell.Kind.ERROR : Cell.Kind.TEXT, digits, origin)
                : style.number(number, origin);
    }
}
