package holdback.workbook.xlsx;

import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.file.FormulasHandler;
import holdback.workbook.file.SheetHandler;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Sets cells of one of the planner's sheets while its XML streams by. POI would hold every formatted row of the sheet
 * in memory. All else on it stays: formulas, formats, notes.
 */
final class SheetEdit extends XMLFilterImpl {
    /** In place of a style's number: that of the nearest cell above. */
    static final int STYLE_ABOVE = -1;

    /** Text, a number or a formula; empty text clears the cell. The style is for a cell that has none yet. */
    record Change(Object value, int style) {}

    record Formula(String text, boolean array) {}

    private final NavigableMap<Integer, NavigableMap<Integer, Change>> rows = new TreeMap<>();
    private final Map<Integer, String> stylesAbove = new HashMap<>();
    private NavigableMap<Integer, Change> cells = new TreeMap<>();
    private IntUnaryOperator movedRow = IntUnaryOperator.identity();
    private String uri = "";
    private String prefix = "";
    private int rowRead = -1;
    private int row;
    private int column;
    private int skippedDepth;

    void set(int atRow, int atColumn, Change change) {
        rows.computeIfAbsent(atRow, key -> new TreeMap<>()).put(atColumn, change);
    }

    /** Cells are set where they stand after the move. */
    void moveRows(IntUnaryOperator moved) {
        movedRow = moved;
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes read) throws SAXException {
        if (skippedDepth > 0) {
            skippedDepth++;
            return;
        }
        AttributesImpl attributes = new AttributesImpl(read);
        switch (namespace.equals(XSSFRelation.NS_SPREADSHEETML) ? name : "") {
            case "sheetData" -> {
                uri = namespace;
                prefix = qualified.substring(0, qualified.length() - name.length());
            }
            case "dimension" -> skippedDepth = 1; // It is optional, and would no longer be true.
            case "row" -> {
                rowRead = SheetHandler.rowOf(read, rowRead);
                int next = movedRow.applyAsInt(rowRead);
                addRowsBefore(next);
                row = next;
                column = -1;
                cells = Objects.requireNonNullElseGet(rows.remove(row), TreeMap::new);
                replace(attributes, "spans", null);
                replace(attributes, "r", Integer.toString(row + 1));
                skippedDepth = row < CellAddress.ROWS ? 0 : 1;
            }
            case "c" -> {
                column = SheetHandler.columnOf(read, column);
                addCellsBefore(column);
                replace(attributes, "r", new CellAddress("", row, column).cell());
                Change change = cells.remove(column);
                if (change != null) {
                    addCell(column, change, read.getValue("s"));
                    skippedDepth = 1;
                }
                stylesAbove.put(column, Objects.requireNonNullElse(read.getValue("s"), "0"));
            }
            // Excel would write over a cell that is set inside an array formula, so the array keeps only its values.
            case "f" ->
                skippedDepth = FormulasHandler.arrayRange(read)
                                .filter(this::isSetWithin)
                                .isPresent()
                        ? 1
                        : 0;
            default -> {}
        }
        if (skippedDepth == 0) {
            super.startElement(namespace, name, qualified, attributes);
        }
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        super.characters(text, start, skippedDepth > 0 ? 0 : length);
    }

    @Override
    public void endElement(String namespace, String name, String qualified) throws SAXException {
        if (skippedDepth > 0) {
            skippedDepth--;
            return;
        }
        addCellsBefore(name.equals("row") ? Integer.MAX_VALUE : 0);
        addRowsBefore(name.equals("sheetData") ? Integer.MAX_VALUE : 0);
        super.endElement(namespace, name, qualified);
    }

    /** Sets an attribute, or with null removes it. */
    private static void replace(AttributesImpl attributes, String name, @Nullable String value) {
        if (attributes.getIndex(name) >= 0) {
            attributes.removeAttribute(attributes.getIndex(name));
        }
        if (value != null) {
            attributes.addAttribute("", name, name, "CDATA", value);
        }
    }

    /** Whether a cell that is still to be set lies in the range, which starts in the present row. */
    private boolean isSetWithin(CellRangeAddress range) {
        return Stream.concat(Stream.of(cells), rows.headMap(range.getLastRow(), true).values().stream())
                .anyMatch(changes -> changes.keySet().stream().anyMatch(range::containsColumn));
    }

    private void addRowsBefore(int limit) throws SAXException {
        while (!rows.isEmpty() && rows.firstKey() < limit) {
            row = rows.firstKey();
            cells = rows.pollFirstEntry().getValue();
            open("row", "r", Integer.toString(row + 1));
            addCellsBefore(Integer.MAX_VALUE);
            close("row");
        }
    }

    private void addCellsBefore(int limit) throws SAXException {
        while (!cells.isEmpty() && cells.firstKey() < limit) {
            addCell(cells.firstKey(), cells.pollFirstEntry().getValue(), null);
        }
    }

    private void addCell(int at, Change change, @Nullable String ownStyle) throws SAXException {
        String address = new CellAddress("", row, at).cell();
        String given = change.style() == STYLE_ABOVE ? stylesAbove.getOrDefault(at, "0") : "" + change.style();
        boolean isText = change.value() instanceof String text && !text.isEmpty();
        open("c", "r", address, "s", Objects.requireNonNullElse(ownStyle, given), "t", isText ? "inlineStr" : "n");
        if (change.value() instanceof Formula formula) {
            element("f", formula.text(), formula.array() ? new String[] {"t", "array", "ref", address} : new String[0]);
        } else if (change.value() instanceof Number number) {
            element("v", Display.exact(CellValues.shortened(number.doubleValue())));
        } else if (isText) {
            open("is");
            element("t", CellValues.escaped(change.value().toString()));
            close("is");
        }
        close("c");
    }

    private void element(String name, String text, String... namesAndValues) throws SAXException {
        open(name, namesAndValues);
        super.characters(text.toCharArray(), 0, text.length());
        close(name);
    }

    private void open(String name, String... namesAndValues) throws SAXException {
        AttributesImpl attributes = new AttributesImpl();
        for (int k = 0; k < namesAndValues.length; k += 2) {
            replace(attributes, namesAndValues[k], namesAndValues[k + 1]);
        }
        super.startElement(uri, name, prefix + name, attributes);
    }

    private void close(String name) throws SAXException {
        super.endElement(uri, name, prefix + name);
    }
}
