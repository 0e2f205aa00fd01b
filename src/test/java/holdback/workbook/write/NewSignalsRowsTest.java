package holdback.workbook.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Parts;
import holdback.testing.Tools;
import java.io.IOException;
import java.util.Map;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals lists two products in rows 3 and 4, and the third gets row 5. */
class NewSignalsRowsTest {
    private final Books input =
            Books.plain().sheet("Signals", "Early signs", "SKU|Ordered|Signal|Value", "PARKA-07|1000", "SCARF-02|500");

    private static XSSFSheet signals(Books book) {
        return (XSSFSheet) book.workbook().getSheet("Signals");
    }

    private static Cell cell(Books book, String address) {
        CellReference at = new CellReference(address);
        return book.workbook().getSheet(at.getSheetName()).getRow(at.getRow()).getCell(at.getCol());
    }

    private XSSFTable tableWithEmptyTotalsRow() {
        XSSFTable table = signals(input).createTable(new AreaReference("A2:D5", SpreadsheetVersion.EXCEL2007));
        table.getCTTable().setTotalsRowCount(1);
        return table;
    }

    private Books planned() {
        return Books.of(Ask.result(input.bytes()));
    }

    @ParameterizedTest
    @CsvSource({
        "Signals!H1, SUM(B3:B4), SUM(B3:B5)",
        "Signals!H4, B4/SUM(B$3:B$4), B4/SUM(B$3:B$5)",
        "Signals!H4, SUM(B$3:B4), SUM(B$3:B4)",
        "Signals!H1, SUM(B4:C4), SUM(B4:C4)",
        "Mine!A4, SUM(Signals!B3:B4)+SUM(B3:B4), SUM(Signals!B3:B5)+SUM(B3:B4)"
    })
    void aRangeOverTheWholeListTakesInTheNewRow(String address, String before, String after) {
        input.set(address, new Books.Formula(before));
        assertEquals(after, cell(planned(), address).getCellFormula());
    }

    @Test
    void soDoNamesAndPivotTablesButNotMergedCells() {
        var name = input.workbook().createName();
        name.setNameName("Bought");
        name.setRefersToFormula("Signals!$B$3:$B$4");
        signals(input).addMergedRegion(CellRangeAddress.valueOf("H3:H4"));
        ((XSSFSheet) input.workbook().createSheet("Mine"))
                .createPivotTable(
                        new AreaReference("A2:B4", SpreadsheetVersion.EXCEL2007),
                        new CellReference("A1"),
                        signals(input));
        Books result = planned();
        assertEquals("Signals!$B$3:$B$5", result.workbook().getName("Bought").getRefersToFormula());
        assertEquals("H3:H4", signals(result).getMergedRegion(0).formatAsString());
        assertEquals(
                "A2:B5",
                ((XSSFSheet) result.workbook().getSheet("Mine"))
                        .getPivotTables()
                        .get(0)
                        .getPivotCacheDefinition()
                        .getCTPivotCacheDefinition()
                        .getCacheSource()
                        .getWorksheetSource()
                        .getRef());
    }

    @Test
    void aSheetWhoseReferencesStayComesBackByteForByte() throws IOException {
        Parts parts = new Parts(input.set("Mine!A1", new Books.Formula("Signals!B3"))
                .set("Signals!A5", "Total")
                .bytes());
        assertEquals(
                parts.text(parts.of("Mine")),
                Tools.parts(Ask.result(parts.bytes())).get(parts.of("Mine")));
    }

    @Test
    void anEmptyTotalsRowStaysUnderTheProducts() {
        tableWithEmptyTotalsRow();
        Books result = planned();
        assertEquals("A2:D6", signals(result).getTables().get(0).getCTTable().getRef());
        assertEquals("GLOVE-11", cell(result, "Signals!A5").getStringCellValue());
    }

    @Test
    void aCalculatedColumnGivesTheNewRowItsFormulaAndFormat() {
        tableWithEmptyTotalsRow()
                .getCTTable()
                .getTableColumns()
                .getTableColumnArray(3)
                .addNewCalculatedColumnFormula()
                .setStringValue("B3/B$5");
        input.set("Signals!D4", new Books.Formatted(0.5, "0.0%"));
        Books result = planned();
        assertEquals("B5/B$6", cell(result, "Signals!D5").getCellFormula());
        assertEquals("0.0%", cell(result, "Signals!D5").getCellStyle().getDataFormatString());
        assertEquals(
                "B3/B$6",
                signals(result)
                        .getTables()
                        .get(0)
                        .getCTTable()
                        .getTableColumns()
                        .getTableColumnArray(3)
                        .getCalculatedColumnFormula()
                        .getStringValue());
    }

    @Test
    void notesAndShapesMoveWithTheirCellsAndKeepTheirHeight() throws IOException {
        XSSFDrawing drawing = signals(input.set("Signals!A5", "Total")).createDrawingPatriarch();
        drawing.createTextbox(new XSSFClientAnchor(0, 0, 0, 0, 1, 6, 3, 9));
        String note =
                "<x:ClientData ObjectType='Note'><x:Anchor>\n 1, 15, %d, 2, 3, 15, %d, 16</x:Anchor><x:Row>%d</x:Row></x:ClientData><br>";
        Parts parts = new Parts(input.bytes())
                .attach("Signals", "vmlDrawing", note.formatted(2, 6, 3) + note.formatted(3, 7, 4));
        Map<String, String> after = Tools.parts(Ask.result(parts.bytes()));
        assertEquals(note.formatted(2, 6, 3) + note.formatted(4, 8, 5), after.get("xl/vmlDrawing.xml"));
        assertTrue(after.get("xl/drawings/drawing1.xml").matches("(?s).*<xdr:row>7<.*<xdr:row>10<.*"));
    }

    @Test
    void threadedCommentsAndLinksMoveWithTheirCells() throws IOException {
        Parts parts = new Parts(input.set("Signals!A5", "Total").bytes());
        String sheet = parts.of("Signals");
        parts.attach("Signals", "threadedComment", "<ThreadedComments><threadedComment ref='A5'/></ThreadedComments>")
                .link(sheet, "hyperlink", "LastYear.xlsx", true)
                .append(
                        sheet,
                        "<hyperlinks xmlns:r='" + Parts.OFFICE
                                + "'><hyperlink ref='A5' location='A9' r:id='hyperlink'/></hyperlinks>");
        Map<String, String> after = Tools.parts(Ask.result(parts.bytes()));
        assertTrue(after.get("xl/threadedComment.xml").contains("ref=\"A6\""));
        assertTrue(after.get(sheet).contains("ref=\"A6\" location=\"A9\""), after.get(sheet));
    }
}
