package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Streams a worksheet into a grid. It stands in for POI's handler, which hands over formatted text, and drops hidden
 * rows, merges, and whether a formula has a saved value. Empty cells cost no memory, however they are formatted.
 */
public final class SheetHandler extends DefaultHandler {
    /** Escapes may take seven characters for one. */
    private static final int LONGEST_TEXT = 8 * Cell.LONGEST_TEXT;

    private final Grid.Builder grid;
    private final IntFunction<String> sharedStrings;
    private final List<NumberFormat> formats;
    private final Map<String, Cell.Origin> sharedFormulas = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private int row = -1;
    private int column = -1;
    private boolean inPhoneticGuide;
    private String type = "";
    private int style;
    private Cell.Origin origin = Cell.Origin.TYPED;
    private @Nullable String sharedFormula;
    private @Nullable String value;

    /** @param formats by style number */
    SheetHandler(Grid.Builder grid, IntFunction<String> sharedStrings, List<NumberFormat> formats) {
        this.grid = grid;
        this.sharedStrings = sharedStrings;
        this.formats = formats;
    }

    /** A row that gives no number follows the one before. */
    public static int rowOf(Attributes row, int before) {
        String number = row.getValue("r");
        return number == null ? before + 1 : Integer.parseInt(number) - 1;
    }

    /** A cell that gives no address follows the one before. */
    public static int columnOf(Attributes cell, int before) {
        String address = cell.getValue("r");
        return address == null ? before + 1 : CellAddress.columnOf(address);
    }

    /** Resolves the escapes, such as _x000D_, in which a file holds the characters that XML cannot. */
    private static String unescaped(String text) {
        return text.contains("_x") ? new XSSFRichTextString(text).getString() : text;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        text.setLength(0);
        switch (name) {
            case "row" -> {
                row = rowOf(attributes, row);
                column = -1;
                if (isTrue(attributes.getValue("hidden"))) {
                    grid.hide(row);
                }
            }
            case "c" -> {
                column = columnOf(attributes, column);
                type = Objects.requireNonNullElse(attributes.getValue("t"), "n");
                style = Integer.parseInt(Objects.requireNonNullElse(attributes.getValue("s"), "0"));
                origin = Cell.Origin.TYPED;
                value = null;
            }
            case "f" -> sharedFormula = attributes.getValue("si");
            case "rPh" -> inPhoneticGuide = true;
            case "mergeCell" -> grid.merge(CellRangeAddress.valueOf(attributes.getValue("ref")));
            default -> {}
        }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        if (text.append(characters, start, length).length() + (value == null ? 0 : value.length()) > LONGEST_TEXT) {
            throw new Refusal("A cell holds more text than Excel's limit of " + Display.count(Cell.LONGEST_TEXT)
                    + " characters. Open the workbook in Excel, and save it again.");
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        switch (name) {
            case "v" -> value = text.toString();
            case "t" -> value = Objects.requireNonNullElse(value, "") + (inPhoneticGuide ? "" : text);
            case "rPh" -> inPhoneticGuide = false;
            case "f" ->
                origin = sharedFormula == null
                        ? Cell.Origin.of(text.toString())
                        : sharedFormulas.computeIfAbsent(sharedFormula, key -> Cell.Origin.of(text.toString()));
            case "c" -> grid.put(row, column, cell());
            default -> {}
        }
        text.setLength(0);
    }

    private Cell cell() {
        if (value == null || (value.isEmpty() && !type.equals("str"))) {
            return origin == Cell.Origin.TYPED ? Cell.BLANK : Cell.of(Cell.Kind.UNCOMPUTED, "", origin);
        }
        return switch (type) {
            case "s" -> Cell.of(Cell.Kind.TEXT, sharedStrings.apply(Integer.parseInt(value.strip())), origin);
            case "str", "inlineStr" -> Cell.of(Cell.Kind.TEXT, unescaped(value), origin);
            case "b" -> Cell.of(Cell.Kind.BOOLEAN, isTrue(value) ? "TRUE" : "FALSE", origin);
            case "e" -> Cell.of(Cell.Kind.ERROR, value, origin);
            case "d" -> Cell.of(Cell.Kind.DATE, value, origin);
            default -> number(value);
        };
    }

    /** Scripts write "nan" and "inf" where Excel would show an error. */
    private Cell number(String digits) {
        try {
            return (style < formats.size() ? formats.get(style) : NumberFormat.PLAIN)
                    .cell(Double.parseDouble(digits), origin);
        } catch (NumberFormatException notNumeric) {
            return Cell.of(Cell.Kind.ERROR, digits, origin);
        }
    }

    private static boolean isTrue(@Nullable String flag) {
        return "1".equals(flag) || "true".equals(flag);
    }
}
