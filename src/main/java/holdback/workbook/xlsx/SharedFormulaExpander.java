package holdback.workbook.xlsx;

import holdback.workbook.file.SheetHandler;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Gives each cell of a shared formula its own copy. Excel stores a filled-down formula once, in its first cell, so
 * the others would break if that cell were overwritten or rows came between them.
 */
final class SharedFormulaExpander extends XMLFilterImpl {
    private record First(StringBuilder formula, int row, int column) {}

    private final Map<String, First> byIndex = new HashMap<>();
    private @Nullable First reading;
    private int row = -1;
    private int column = -1;

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) throws SAXException {
        row = name.equals("row") ? SheetHandler.rowOf(attributes, row) : row;
        column = name.equals("row") ? -1 : name.equals("c") ? SheetHandler.columnOf(attributes, column) : column;
        boolean shared = name.equals("f") && "shared".equals(attributes.getValue("t"));
        reading = shared
                ? byIndex.computeIfAbsent(
                        attributes.getValue("si"), index -> new First(new StringBuilder(), row, column))
                : null;
        super.startElement(uri, name, qualified, shared ? new AttributesImpl() : attributes);
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        if (reading == null) {
            super.characters(text, start, length);
        } else if (reading.row() == row && reading.column() == column) {
            reading.formula().append(text, start, length);
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) throws SAXException {
        First first = reading;
        reading = null;
        if (first != null) {
            String own = Reference.rewrite(
                    first.formula().toString(), each -> each.copied(row - first.row(), column - first.column()));
            super.characters(own.toCharArray(), 0, own.length());
        }
        super.endElement(uri, name, qualified);
    }
}
