package holdback.workbook.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Tools;
import holdback.workbook.Cell;
import holdback.workbook.Grid;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which saved values are true, and which formulas are worked out. */
class FormulasTest {
    private static final String EXCEL = "<fileVersion appName='xl' rupBuild='27328'/>|<calcPr calcId='191029'/>";
    private static final String OPENPYXL = "|<calcPr calcId='124519' fullCalcOnLoad='1'/>";
    private static final String XLSXWRITER = "<fileVersion appName='xl' rupBuild='4505'/>" + OPENPYXL;
    private static final String LIBREOFFICE = "<fileVersion appName='Calc'/>|<calcPr iterate='false'/>";
    private static final String LET = "_xlfn.LET(_xlpm.p,1,_xlpm.p*0)";

    /** Rows of cells parted by bars: a number, or "=formula", with "→" and its saved value if it has one. */
    private static String rows(String... rows) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row.split("\\|", -1))
                        .map(cell -> cell.startsWith("<")
                                ? "<c>" + cell + "</c>"
                                : cell.startsWith("=")
                                        ? "<c><f>"
                                                + cell.substring(1)
                                                        .replace("<", "&lt;")
                                                        .replace("→", "</f><v>")
                                                + (cell.contains("→") ? "</v>" : "</f>") + "</c>"
                                        : "<c><v>" + cell + "</v></c>")
                        .collect(Collectors.joining("", "<row>", "</row>")))
                .collect(Collectors.joining());
    }

    /** The book with these rows on a new sheet, Calc, and with what the writer puts before and after the sheet list. */
    private static byte[] file(Books book, String writer, String rows) throws IOException {
        book.sheet("Calc");
        String[] marks = writer.split("\\|", -1);
        byte[] file = Tools.patched(
                book.bytes(),
                "xl/worksheets/sheet" + book.names().size() + ".xml",
                "<sheetData/>",
                "<sheetData>" + rows + "</sheetData>");
        return Tools.patched(
                Tools.patched(file, "xl/workbook.xml", "<workbookPr", marks[0] + "<workbookPr"),
                "xl/workbook.xml",
                "</workbook>",
                marks[1] + "</workbook>");
    }

    private static Grid grid(String writer, String... rows) throws IOException {
        return WorkbookFile.open(file(Books.empty(), writer, rows(rows))).grid("Calc");
    }

    private static void assertLeftToExcel(Cell cell, String... words) {
        assertEquals(Cell.Kind.UNCOMPUTED, cell.kind(), cell::toString);
        assertTrue(
                Arrays.stream(words).allMatch(cell.text()::contains)
                        && cell.text().contains("in Excel and save"),
                cell.text());
    }

    private static void assertShows(double expected, Cell cell) {
        assertTrue(cell.isNumber(), cell::toString);
        assertEquals(expected, cell.number());
    }

    @ParameterizedTest
    @ValueSource(strings = {EXCEL, OPENPYXL, XLSXWRITER, LIBREOFFICE})
    void aSavedValueIsTheTruthAlsoForTheFormulasThatUseIt(String writer) throws IOException {
        Grid grid = grid(writer, "=1+1→7|=A1*2", "=" + LET + "→0");
        assertShows(7, grid.at(0, 0));
        assertShows(14, grid.at(0, 1));
        assertShows(0, grid.at(1, 0));
    }

    @Test
    void aScriptsZerosArePlaceholders() throws IOException {
        Grid grid = grid(XLSXWRITER, "4|=A1*2→0|=" + LET + "→0|=A1+1→5");
        assertEquals(Cell.Kind.UNCOMPUTED, grid.stored(0, 1).kind());
        assertShows(8, grid.at(0, 1));
        assertLeftToExcel(grid.at(0, 2), "placeholder", "uses LET");
        assertFalse(grid.at(0, 2).text().contains("no saved value"));
        assertLeftToExcel(grid(OPENPYXL, "=" + LET + "→0").at(0, 0), "placeholder");
    }

    @Test
    void aSpreadsheetsZerosAreTrueUnlessOneOfThemIsNot() throws IOException {
        assertShows(0, grid(EXCEL, "0|=A1*2→0|=" + LET + "→0").at(0, 2));
        Grid converted = grid(LIBREOFFICE, "4|=A1*2→0|=" + LET + "→0|=C1+1→0");
        assertLeftToExcel(converted.at(0, 3), "placeholder", "depends on Calc!C1");
        assertShows(8, converted.at(0, 1));
    }

    @Test
    void aResultKeepsTrueZerosTrueAndPlaceholdersPlaceholders() throws IOException {
        String rows = rows("=" + LET + "→0");
        // Planning a result again replaces its sheets, and so asks for formulas to be recalculated.
        byte[] planners = Ask.result(Ask.result(file(Books.plain(), EXCEL, rows)));
        assertTrue(Tools.parts(planners).get("xl/workbook.xml").contains("fullCalcOnLoad"));
        assertShows(0, WorkbookFile.open(planners).grid("Calc").at(0, 0));
        byte[] scripts = Ask.result(Ask.result(file(Books.plain(), XLSXWRITER, rows)));
        assertLeftToExcel(WorkbookFile.open(scripts).grid("Calc").at(0, 0), "placeholder");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "IFERROR(LOOKUP(2,1/(A1:A2=4),A1:A2),0); uses LOOKUP with a calculation on a whole range",
                "IFERROR(INDIRECT(\"A1\"),0); uses INDIRECT",
                "IFERROR(SUM(A1:B2),0); depends on Calc!B2, which uses BESSELY",
                "IFERROR(Odd,0); uses BESSELY",
                "IFERROR(Near,0); relative reference",
                "IFERROR(\"5%\"*2,0); as if it were a number",
                "IFERROR([1]Stock!A1,0); another workbook",
                "IFERROR('[1]Old stock'!A1,0); another workbook",
                "IFERROR(Gone!A1,0); not there",
                "IFERROR(C1+1,0); circular",
                "SUM(A1:A2*A1:A2); on a whole range",
                "SUMPRODUCT(IF(A1:A2>4,1,0)); on a whole range",
                "SUMPRODUCT((A:A>4)*1); whole columns",
                "SUMIF(A1:A2,4,A1:A1); different sizes",
                "_xlfn.XLOOKUP(4,A1:A2,A1:A2,0,0,-1); first exact match",
                "A1 +* 2; only Excel reads"
            })
    void whatPoiMayGetWrongIsLeftToExcelByName(String formula, String cause) throws IOException {
        Books book = Books.empty().sheet("Other");
        Map.of("Odd", "BESSELY(1,2)", "Near", "Other!A1").forEach((name, definition) -> {
            Name defined = book.workbook().createName();
            defined.setNameName(name);
            defined.setRefersToFormula(definition);
        });
        byte[] file = file(book, EXCEL.substring(0, EXCEL.indexOf('|') + 1), rows("4||=" + formula, "5|=BESSELY(1,2)"));
        assertLeftToExcel(WorkbookFile.open(file).grid("Calc").at(0, 2), "no saved value", cause);
    }

    @Test
    void onlyWhatIsUsedIsWorkedOut() throws IOException {
        Books book = Books.empty().sheet("Stock", "A||7").set("Stock!B1", new Books.Formula("BESSELY(1,2)"));
        WorkbookFile opened = WorkbookFile.open(file(book, OPENPYXL, rows("=VLOOKUP(\"A\",Stock!A:C,3,FALSE)|=1+1")));
        Grid grid = opened.grid("Calc");
        assertShows(7, grid.at(0, 0));
        assertShows(7, grid.known(0, 0));
        assertEquals(Cell.UNSAVED, grid.known(0, 1));
        assertEquals(Cell.UNSAVED, grid.stored(0, 0));
        assertEquals(Cell.UNSAVED, opened.preview("Calc").at(0, 0));
        assertEquals(List.of(grid), opened.loadedGrids());
    }

    @Test
    void anArrayFormulaCoversItsRange() throws IOException {
        Grid grid = grid(
                XLSXWRITER,
                "4|<f t='array' ref='B1:B3'>A1:A3*2</f><v>0</v>|<f t='array' ref='C1:C3'>_xlfn._xlws.SORT(A1:A3)</f>|<f t='dataTable' ref='D1:D2' r1='A1'/>",
                "5|0",
                "6");
        assertEquals(
                List.of(8.0, 10.0, 12.0),
                IntStream.range(0, 3).mapToObj(row -> grid.at(row, 1).number()).toList());
        assertLeftToExcel(grid.at(2, 2), "uses SORT");
        assertLeftToExcel(grid.at(1, 3), "data table");
        Grid saved = grid(EXCEL, "<f t='array' ref='A1:A3'>_xlfn.SEQUENCE(3)</f><v>1</v>", "2");
        assertEquals(new Cell(Cell.Kind.NUMBER, 2, "", Cell.Origin.FORMULA), saved.at(1, 0));
        assertLeftToExcel(saved.at(2, 0), "uses SEQUENCE");
    }

    @Test
    void aSharedFormulaMovesAndAColumnMeansTheCellInItsRow() throws IOException {
        Grid grid = grid(
                OPENPYXL,
                "4|<f t='shared' si='0' ref='B1:C2'>A1+$A$1+SUM($A:$A)</f>",
                "5|<f t='shared' si='0'/>|<f t='shared' si='0'/>|=A:A*2");
        assertShows(5 + 4 + 9, grid.at(1, 1));
        assertShows(18 + 4 + 9, grid.at(1, 2));
        assertShows(10, grid.at(1, 3));
    }

    /** Worked out row by row, the sums would be 2.5 billion additions, and the chain would overflow the stack. */
    @Test
    void longChainsAndAColumnsSumInEveryRowAreWorkedOut() throws IOException {
        int count = 50_000;
        Grid grid = grid(
                OPENPYXL,
                IntStream.rangeClosed(1, count)
                        .mapToObj(row -> "2|=A" + row + "/SUM(A:A)|=C" + (row + 1) + "+A" + row)
                        .toArray(String[]::new));
        assertShows(2 * count, grid.at(0, 2));
        assertEquals(
                1,
                IntStream.range(0, count)
                        .mapToDouble(row -> grid.at(row, 1).number())
                        .sum(),
                1e-9);
    }

    @Test
    void aLongCircleIsFound() throws IOException {
        assertLeftToExcel(
                grid(
                                OPENPYXL,
                                IntStream.rangeClosed(1, 500)
                                        .mapToObj(row -> "=A" + (row % 500 + 1))
                                        .toArray(String[]::new))
                        .at(0, 0),
                "circular");
    }

    @Test
    void anXlsFromAScriptIsWorkedOutAndItsCopyKeepsTheValues() {
        Books book = new Books(new HSSFWorkbook()).withInputs().set("Costs!E2", new Books.Formula("SUM(C:C)-41.5"));
        assertEquals(21, Ask.products(book).get(0).economics().salvage());
        assertEquals(
                21, Ask.products(Ask.result(book.bytes())).get(0).economics().salvage());
        book.set("Other!A1", new Books.Formula("FACT(3)"))
                .workbook()
                .getSheet("Other")
                .setArrayFormula("Costs!C2:C3*2", CellRangeAddress.valueOf("B1:B2"));
        Grid other = WorkbookFile.open(book.bytes()).grid("Other");
        assertLeftToExcel(other.at(0, 0), "placeholder", "uses FACT");
        assertShows(23, other.at(1, 1));
    }
}
