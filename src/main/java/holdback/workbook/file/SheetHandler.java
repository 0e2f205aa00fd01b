package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.Limits;
import holdback.workbook.Refusal;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Streams a worksheet's XML into a grid, so that empty rows, however many and however formatted, cost no memory. */
final class SheetHandler {
    static final int ROWS = 1 << 20;
    static final int COLUMNS = 1 << 14;
    private static final int LONGEST_TEXT = 32_767;
    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    private final XMLStreamReader xml;
    private final Grid grid;
    private final List<String> strings;
    private final List<NumberFormat> looks;
    private final Map<String, Cell.Origin> sharedFormulas = new HashMap<>();
    private int row = -1;
    private int column = -1;

    private SheetHandler(XMLStreamReader xml, Grid grid, List<String> strings, List<NumberFormat> looks) {
        this.xml = xml;
        this.grid = grid;
        this.strings = strings;
        this.looks = looks;
    }

    static void fill(Grid grid, InputStream in, List<String> strings, List<NumberFormat> looks)
            throws XMLStreamException {
        new SheetHandler(Xml.stream(in), grid, strings, looks).sheet();
    }

    static List<String> sharedStrings(InputStream in, Limits.Allowance allowance) throws XMLStreamException {
        XMLStreamReader xml = Xml.stream(in);
        List<String> strings = new ArrayList<>();
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals("si")) {
                String text = unescape(text(xml, true));
                allowance.spend("the workbook's text", 0, 48L + text.length());
                strings.add(text);
            }
        }
        return strings;
    }

    static boolean anyFormula(InputStream in, Predicate<String> wanted) throws XMLStreamException {
        XMLStreamReader xml = Xml.stream(in);
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals("f")
                    && wanted.test(text(xml, false))) {
                return true;
            }
        }
        return false;
    }

    static Cell.Origin origin(String formula) {
        String start = formula.stripLeading().toUpperCase(Locale.ROOT);
        boolean adds = start.startsWith("SUBTOTAL(")
                || (start.startsWith("SUM(") && start.matches("SUM\\(\\$?([A-Z]+)\\$?\\d+:\\$?\\1\\$?\\d+\\)"));
        return adds ? Cell.Origin.SUM : Cell.Origin.FORMULA;
    }

    private void sheet() throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                switch (xml.getLocalName()) {
                    case "c" -> cell();
                    case "row" -> row();
                    case "mergeCell" -> grid.merge(merge(CellRangeAddress.valueOf(attribute("ref"))));
                    default -> {}
                }
            }
        }
    }

    private void row() {
        String number = attribute("r");
        row = Objects.checkIndex(number == null ? row + 1 : Integer.parseInt(number) - 1, ROWS);
        column = -1;
        if (Xml.isTrue(attribute("hidden"))) {
            grid.hide(row);
        }
    }

    static Grid.Merge merge(CellRangeAddress range) {
        return new Grid.Merge(range.getFirstRow(), range.getLastRow(), range.getFirstColumn(), range.getLastColumn());
    }

    private void cell() throws XMLStreamException {
        String reference = attribute("r");
        String type = attribute("t");
        String style = attribute("s");
        column = Objects.checkIndex(reference == null ? column + 1 : CellAddress.columnOf(reference), COLUMNS);
        Cell.Origin origin = Cell.Origin.TYPED;
        String value = null;
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            switch (xml.getLocalName()) {
                case "v" -> value = text(xml, false);
                case "is" -> value = text(xml, true);
                case "f" -> origin = formula();
                default -> text(xml, false);
            }
        }
        if (value != null && (!value.isEmpty() || "str".equals(type))) {
            grid.put(row, column, value(type == null ? "n" : type, value, style, origin));
        } else if (origin != Cell.Origin.TYPED) {
            grid.put(row, column, Cell.of(Cell.Kind.UNCOMPUTED, "", origin));
        }
    }

    private Cell.Origin formula() throws XMLStreamException {
        String shared = attribute("si");
        String formula = text(xml, false);
        return shared == null ? origin(formula) : sharedFormulas.computeIfAbsent(shared, key -> origin(formula));
    }

    private Cell value(String type, String value, @Nullable String style, Cell.Origin origin) {
        return switch (type) {
            case "s" -> Cell.of(Cell.Kind.TEXT, strings.get(Integer.parseInt(value.strip())), origin);
            case "str", "inlineStr" -> Cell.of(Cell.Kind.TEXT, unescape(value), origin);
            case "b" -> Cell.of(Cell.Kind.BOOLEAN, Xml.isTrue(value) ? "TRUE" : "FALSE", origin);
            case "e" -> Cell.of(Cell.Kind.ERROR, value, origin);
            case "d" -> Cell.of(Cell.Kind.DATE, value, origin);
            default -> number(value, look(style), origin);
        };
    }

    /** Scripts write "nan" and "inf" where Excel would show an error. */
    private static Cell number(String value, NumberFormat look, Cell.Origin origin) {
        try {
            return look.cell(Double.parseDouble(value), origin);
        } catch (NumberFormatException notNumeric) {
            return Cell.of(Cell.Kind.ERROR, value, origin);
        }
    }

    private NumberFormat look(@Nullable String style) {
        int index = style == null ? 0 : Integer.parseInt(style);
        return index < looks.size() ? looks.get(index) : NumberFormat.PLAIN;
    }

    private @Nullable String attribute(String name) {
        return xml.getAttributeValue(null, name);
    }

    /** The text inside the current element. Of rich text, only the runs count, and not their phonetic guides. */
    private static String text(XMLStreamReader xml, boolean rich) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean counts = !rich;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("rPh")) {
                text(xml, false);
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                counts = xml.getLocalName().equals("t");
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                counts = false;
            } else if (counts && event != XMLStreamConstants.COMMENT && xml.hasText()) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > 8 * LONGEST_TEXT) {
                throw new Refusal("A cell holds more text than Excel's limit of " + Display.count(LONGEST_TEXT)
                        + " characters. Open the workbook in Excel, and save it again.");
            }
        }
        return text.toString();
    }

    private static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }
}
