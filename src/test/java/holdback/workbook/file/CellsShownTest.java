package holdback.workbook.file;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.testing.Books;
import holdback.testing.Tools;
import holdback.workbook.Cell;
import holdback.workbook.Grid;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.RichTextString;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a sheet shows beside its values. A test that takes a flag runs on .xlsx and on .xls. */
class CellsShownTest {
    private static final String PART = "xl/worksheets/sheet1.xml";

    private static Grid grid(Books book) {
        return WorkbookFile.open(book.bytes()).grid("One");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            90.75    | 0.000            | 90.750
            10042    | 000-0000         | 001-0042
            10042    | 000\\-0000       | 001-0042
            12345678 | 000-0000         | 1234-5678
            42       | "SKU-"0          | SKU-42
            42       | "TOP"0000        | TOP0042
            42       | "A;"General      | A;42
            42       | [Blue]00000_);-0 | 00042
            0.5      | 0.0#             | 0.5
            90.75    | 0.0              | 90.75
            90.75    | General          | 90.75
            10042    | `#,##0`          | 10042
            10042    | 0.00E+00         | 10042
            10042    | [$£-809]0.00     | 10042
            10042    | "€"0             | 10042
            10042    | 0.00 "kr"        | 10042
            10042    | @                | 10042
            10042    | ;;;              | 10042
            """)
    void aCodeIsWhatTheSheetShows(double number, String format, String code) {
        assertEquals(
                code,
                grid(Books.empty().set("One!A1", new Books.Formatted(number, format)))
                        .at(0, 0)
                        .code());
    }

    @Test
    void aBuiltInCurrencyFormatNamesNoCurrency() {
        Books book = Books.empty().sheet("One", "1|2|3").set("One!C1", new Books.Formatted(3, "\"£\"0.00"));
        var style = book.workbook().createCellStyle();
        style.setDataFormat((short) 7);
        book.workbook().getSheet("One").getRow(0).getCell(1).setCellStyle(style);
        Grid grid = grid(book);
        assertEquals(
                List.of("", "\"¤\"#,##0.00_);(\"¤\"#,##0.00)", "\"£\"0.00"),
                grid.cells().map(Cell::format).toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCellIsStruckByItsFontOrByAllItsText(boolean xlsx) throws IOException {
        Workbook workbook = WorkbookFactory.create(xlsx);
        Books book = new Books(workbook).sheet("One", "plain|12|all|part");
        var row = workbook.getSheet("One").getRow(0);
        Font struck = workbook.createFont();
        struck.setStrikeout(true);
        var style = workbook.createCellStyle();
        style.setFont(struck);
        row.getCell(1).setCellStyle(style);
        for (int column : new int[] {2, 3}) {
            RichTextString text = workbook.getCreationHelper().createRichTextString(column == 2 ? "old " : "old new");
            text.applyFont(0, 3, struck);
            row.getCell(column).setCellValue(text);
        }
        assertEquals(
                List.of(false, true, true, false),
                grid(book).cells().map(Cell::struck).toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatIsHiddenOrOfNoSizeIsKnown(boolean xlsx) throws IOException {
        Books book = new Books(WorkbookFactory.create(xlsx))
                .sheet("One", "a|b|c", "d", "e")
                .sheet("Two")
                .sheet("Three");
        Sheet sheet = book.workbook().getSheet("One");
        sheet.setColumnHidden(1, true);
        sheet.setColumnWidth(2, 0);
        sheet.getRow(1).setZeroHeight(true);
        sheet.getRow(2).setHeight((short) 0);
        book.workbook().setSheetVisibility(1, SheetVisibility.HIDDEN);
        book.workbook().setSheetVisibility(2, SheetVisibility.VERY_HIDDEN);
        WorkbookFile file = WorkbookFile.open(book.bytes());
        assertEquals(
                List.of(false, true, true),
                file.sheetNames().stream().map(file::isHidden).toList());
        assertArrayEquals(
                new int[] {1, 2},
                IntStream.range(0, 9).filter(file.grid("One")::isColumnHidden).toArray());
        assertArrayEquals(
                new int[] {1, 2},
                IntStream.range(0, 9).filter(file.grid("One")::isHidden).toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "SUM(B2:B8); SUM",
                "B3+B4; SUM",
                "SUM(B3,$B$7); SUM",
                "+SUM(B2:B3)+B5; SUM",
                "SUBTOTAL(109,B2:B8); SUM",
                "_xlfn.AGGREGATE(9,6,B2:B8); SUM",
                "SUM('One'!B2:B8); SUM",
                "SUBTOTAL(101,Buy[Units]); SUM",
                "SUM([Units]); SUM",
                "B3; FORMULA",
                "+B3; FORMULA",
                "B3+1; FORMULA",
                "B3-B4; FORMULA",
                "SUM(C2:C8); FORMULA",
                "SUM(B2:C8); FORMULA",
                "SUM(B2:B8)*2; FORMULA",
                "SUM(Two!B2:B8); FORMULA",
                "SUM(Buy[SKU]); FORMULA",
                "SUM(Stock[Units]); FORMULA",
                "SUM(Buy[[#This Row],[Units]]); FORMULA",
                "SUMIF(B2:B8,1); FORMULA",
                "SUM(B); FORMULA"
            })
    void aSumAddsUpOnlyItsOwnColumn(String formula, Cell.Origin origin) throws IOException {
        Books book = Books.empty().sheet("One", "SKU|Units", "A|1", "Total").set("One!B3", new Books.Formula("B2"));
        XSSFTable table = ((XSSFSheet) book.workbook().getSheet("One"))
                .createTable(new AreaReference("A1:B3", SpreadsheetVersion.EXCEL2007));
        table.setDisplayName("Buy");
        table.getCTTable().setTotalsRowCount(1);
        Grid grid = WorkbookFile.open(Tools.patched(book.bytes(), PART, "<f>B2</f>", "<f>" + formula + "</f>"))
                .grid("One");
        assertEquals(origin, grid.stored(2, 1).origin());
        assertArrayEquals(
                new int[] {2}, IntStream.range(0, 9).filter(grid::isTotalsRow).toArray());
    }

    @Test
    void aSharedSumIsOneOnlyWhereItStaysInItsColumn() throws IOException {
        String rows = Stream.of("SUM(A1:A2)", "SUM($A1:$A2)")
                .map(formula -> "<row><c><f t='shared' si='%2$d'>%1$s</f></c><c><f t='shared' si='%2$d'/></c></row>"
                        .formatted(formula, formula.length()))
                .collect(Collectors.joining("", "<sheetData>", "</sheetData>"));
        Grid grid = WorkbookFile.open(Tools.patched(Books.empty().sheet("One").bytes(), PART, "<sheetData/>", rows))
                .grid("One");
        assertEquals(
                List.of(Cell.Origin.SUM, Cell.Origin.SUM, Cell.Origin.SUM, Cell.Origin.FORMULA),
                grid.cells().map(Cell::origin).toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPreviewIsShortAndIsNotKept(boolean xlsx) throws IOException {
        Books book = new Books(WorkbookFactory.create(xlsx))
                .sheet("One", Collections.nCopies(1000, "a|1").toArray(String[]::new));
        WorkbookFile file = WorkbookFile.open(book.bytes());
        assertEquals(600, file.preview("One").cells().count());
        assertEquals(List.of(), file.loadedGrids());
    }

    @Test
    void aDamagedSheetHasAnEmptyPreview() throws IOException {
        byte[] file = Tools.patched(Books.plain().bytes(), PART, "</sheetData>", "");
        assertEquals(0, WorkbookFile.open(file).preview("Products").rows().length);
    }
}
