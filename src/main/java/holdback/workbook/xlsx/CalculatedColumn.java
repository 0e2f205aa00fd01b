package holdback.workbook.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ooxml.POIXMLTypeLoader;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.xmlbeans.XmlException;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTTable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTTableColumn;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTTableFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.TableDocument;

/**
 * A column of a table in which Excel gives each new row a formula.
 *
 * @param formula as it reads in the table's first row of data
 */
record CalculatedColumn(int column, int firstRow, String formula, boolean array) {
    /** Those of a table, if it covers this row. A table that POI cannot read has none. */
    static List<CalculatedColumn> of(PackagePart part, int row) {
        try (InputStream in = part.getInputStream()) {
            CTTable table = TableDocument.Factory.parse(in, POIXMLTypeLoader.DEFAULT_XML_OPTIONS)
                    .getTable();
            CellRangeAddress range = CellRangeAddress.valueOf(table.getRef());
            CTTableColumn[] columns = table.getTableColumns().getTableColumnArray();
            List<CalculatedColumn> found = new ArrayList<>();
            for (int k = 0; k < columns.length && range.containsRow(row); k++) {
                CTTableFormula formula = columns[k].getCalculatedColumnFormula();
                if (formula != null && !formula.getStringValue().isBlank()) {
                    found.add(new CalculatedColumn(
                            range.getFirstColumn() + k,
                            range.getFirstRow() + (int) table.getHeaderRowCount(),
                            formula.getStringValue(),
                            formula.getArray()));
                }
            }
            return found;
        } catch (IOException | XmlException | RuntimeException unreadable) {
            return List.of();
        }
    }

    /** The formula of one of the rows that are inserted. */
    SheetEdit.Formula in(int row, RowInsertion insertion) {
        String followed = insertion.onItsSheet(formula, "f", firstRow);
        return new SheetEdit.Formula(Reference.rewrite(followed, each -> each.copied(row - firstRow, 0)), array);
    }
}
