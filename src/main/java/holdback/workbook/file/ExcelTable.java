package holdback.workbook.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.poi.ss.util.CellRangeAddress;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A range that was formatted as a table.
 *
 * @param range with its header and totals rows
 * @param fields the names of its columns
 */
record ExcelTable(String name, CellRangeAddress range, boolean hasHeader, boolean hasTotals, List<String> fields) {
    /** Empty if the part names no range. */
    static Optional<ExcelTable> read(ZipParts parts, String part) {
        List<String> fields = new ArrayList<>();
        List<ExcelTable> found = new ArrayList<>();
        parts.parse(part, new DefaultHandler() {
            @Override
            public void startElement(String uri, String element, String qualified, Attributes attributes) {
                if (element.equals("tableColumn")) {
                    fields.add(RichText.unescaped(XmlValues.text(attributes, "name")));
                } else if (element.equals("table")) {
                    XmlValues.range(attributes.getValue("ref"))
                            .ifPresent(range -> found.add(new ExcelTable(
                                    XmlValues.text(attributes, "displayName"),
                                    range,
                                    XmlValues.whole(attributes.getValue("headerRowCount"), 1) > 0,
                                    XmlValues.whole(attributes.getValue("totalsRowCount"), 0) > 0,
                                    fields)));
                }
            }
        });
        return found.stream().findFirst();
    }

    /** The name of the table's column in this column of the sheet; empty outside the table. */
    String fieldAt(int column) {
        int index = column - range.getFirstColumn();
        return index >= 0 && index < fields.size() ? fields.get(index) : "";
    }
}
