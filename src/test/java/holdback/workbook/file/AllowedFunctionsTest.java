package holdback.workbook.file;

import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.testing.Books;
import holdback.testing.Tools;
import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Has LibreOffice recalculate every allowed function and shape. What Holdback works out must be what LibreOffice does. */
class AllowedFunctionsTest {
    /** Column A of the sheet Odd. An empty cell follows them. */
    private static final List<Object> VALUES = List.of(
            0,
            1,
            2,
            -1,
            3,
            2.5,
            -2.5,
            0.1,
            0.3,
            1.005,
            2.675,
            1234.5678,
            1e-7,
            1e16,
            "7",
            " 7 ",
            "007",
            "1,200",
            "5%",
            "1/2",
            "ab",
            "AB",
            "a  b ",
            "a*",
            "a+?",
            "a-c",
            "é",
            "ß",
            " ",
            "TRUE",
            true,
            FormulaError.NA,
            FormulaError.DIV0);

    /** The columns of the sheet Lists, eight rows each. */
    private static final List<String> LISTS = List.of(
            "-1|0|1|1|2.5|3|7|1234.5678",
            "3|1|7|0|2|2.5|-1|1",
            "ab|AB|a-c|é|a*|abc|a+b|b",
            "Units|1||2.5|3|||",
            "ab|7|'7||'007|0|' |'1/2",
            "1|TRUE|0|FALSE|2|ab|3|1",
            "1|#N/A|2|ab|3|0|1|7",
            "|||||||");

    private static final List<String> CRITERIA = List.of(
            "", "=", "<>", "<>ab", "<>1", "<>7", "=ab", "=7", ">1", "<=2.5", ">=0", "<0", ">ab", "<>a*", "*", "?b",
            "*b*", "a~*", ">1/2", "> 1", "=TRUE", "#N/A");

    /**
     * In a case, ¹ and ² stand for each of the values, ® for each of the lists, and © for each value and criterion. One
     * in braces is an array formula. After an arrow comes what LibreOffice is given in its place. Each must be worked
     * out for some of the values, so that no case passes by being left to Excel.
     */
    private static final String CASES = """
            ¹+²; ¹-²; ¹*²; ¹/²; ¹^²; ¹&²; ¹=²; ¹<>²; ¹<²; ¹>²; ¹<=²; ¹>=²; -¹; +¹; ¹%; --¹; ¹; ¹=""; ¹&""=""
            2+3*4^2/8-1; -2^2; -¹^2; 2^-¹^2; 1-¹^2; 2^3^2; 2^-1; 1-2-3; 1+2&3; 1<2=TRUE; 50%*8; 0.1+0.2=0.3; 0.3-0.1-0.2=0; 1E3+.5; "a""b"; ( 1 + 2 )*3
            TRUE(); FALSE(); NA(); PI(); NOT(¹); AND(¹,²); OR(¹,²); AND(®); OR(®); AND(1<2,2<3); OR(1>2,¹>1)
            ABS(¹); SIGN(¹); INT(¹); SQRT(¹); EXP(¹); LN(¹); LOG10(¹); NORMSINV(¹); _xlfn.NORM.S.INV(¹); INT(4.35*100); INT(0.3/0.1)
            POWER(¹,²); MOD(¹,²); ROUND(¹,²); ROUNDUP(¹,²); ROUNDDOWN(¹,²); TRUNC(¹,²); TRUNC(¹); ROUND(¹,); ROUNDUP(1.1*100,0); ROUNDDOWN(4.35*100,0)
            CEILING(¹,²); FLOOR(¹,²); MROUND(¹,²); _xlfn.CEILING.MATH(¹,²); _xlfn.FLOOR.MATH(¹,²); _xlfn.CEILING.MATH(¹); CEILING(1.1*100,10); FLOOR(4.35*100,5)
            ISBLANK(¹); ISNUMBER(¹); ISTEXT(¹); ISERROR(¹); ISNA(¹); ISERROR(1/¹)
            IF(¹,²,"no"); IF(¹,1); IF(¹,,); IFERROR(¹,²); IFERROR(1/¹,""); _xlfn.IFNA(¹,²); _xlfn.IFS(¹,"a",²,"b"); CHOOSE(¹,"a",²,"c"); SUM(IF(¹,Lists!A1:A8,Lists!B1:B8))
            SUM(®); SUM(¹,²); SUM(¹+0,®,2); PRODUCT(®); MIN(®); MAX(®); MAX(0,¹); MIN(¹,²); AVERAGE(®); AVERAGE(¹,²); MEDIAN(®); SUMSQ(®); SUM(Lists!A:B); SUM(Lists!8:8); SUM({1,2,3})
            STDEV(®); _xlfn.STDEV.S(®); STDEVP(®); _xlfn.STDEV.P(®); VAR(®); _xlfn.VAR.S(®); STDEV(¹,²); LARGE(®,¹); SMALL(®,¹); CORREL(®,Lists!B1:B8)
            COUNT(®); COUNTA(®); COUNT(¹,1); COUNTA(¹,"a"); COUNTA(Lists!C:C); SUBTOTAL(9,®); SUBTOTAL(109,®); SUBTOTAL(¹,®); SUBTOTAL(9,Lists!J1:J4)
            SUMPRODUCT(®,Lists!B1:B8); SUMPRODUCT(®); SUMPRODUCT((®=¹)*Lists!B1:B8); SUMPRODUCT(--(®>1),Lists!B1:B8); SUMPRODUCT(Lists!A:A,Lists!B:B)
            SUMPRODUCT((TRIM(®)="ab")*Lists!B1:B8); SUMPRODUCT(--(LEFT(®,1)="a")); SUMPRODUCT(ISNUMBER(SEARCH("b",®))*Lists!B1:B8); SUMPRODUCT((Lists!C1:C8="ab")*Lists!A1:B8); SUMPRODUCT(Lists!A1:A8/SUM(Lists!B1:B8))
            SUMIF(®,©,Lists!B1:B8); SUMIF(®,©); SUMIF(Lists!C1:C8,"a*",®); COUNTIF(®,©); AVERAGEIF(®,©,Lists!B1:B8); AVERAGEIF(Lists!B1:B8,">0",®); SUMIF(Lists!C:C,©,Lists!B:B); COUNTIF(Lists!C1:C99,©)
            SUMIFS(Lists!B1:B8,®,©); SUMIFS(®,Lists!A1:A8,">0",Lists!C1:C8,"a*"); COUNTIFS(®,©,Lists!A1:A8,">=0"); AVERAGEIFS(Lists!B1:B8,®,©); AVERAGEIFS(®,Lists!B1:B8,">0")
            _xlfn.MAXIFS(Lists!B1:B8,®,©); _xlfn.MINIFS(Lists!B1:B8,®,©); _xlfn.MAXIFS(®,Lists!B1:B8,">0"); _xlfn.MINIFS(®,Lists!B1:B8,">0")
            MATCH(¹,®,0); MATCH(¹,®); MATCH(¹,®,1); MATCH(¹,Lists!C:C,0); LOOKUP(¹,®,Lists!B1:B8); LOOKUP(¹,{0,1,3},{"a","b","c"}); INDEX(®,¹); INDEX(Lists!A1:C8,¹,²); INDEX(Lists!A:A,500); SUM(INDEX(Lists!A1:B8,,2)); INDEX(Lists!A1:C1,¹); _xlfn.IFNA(MATCH(¹,Lists!C1:C8,0),0)
            VLOOKUP(¹,Lists!A1:D8,²,FALSE); VLOOKUP(¹,Lists!A:C,3); VLOOKUP(¹,Lists!C:E,2,0); VLOOKUP(¹,Lists!E1:G8,3,); VLOOKUP(¹,Lists!D1:E8,2,TRUE); HLOOKUP(¹,Lists!A1:H3,3,FALSE); HLOOKUP(¹,Lists!A1:B3,2); INDEX(Lists!B:B,MATCH(¹,Lists!C:C,0))
            _xlfn.XLOOKUP(¹,®,Lists!B1:B8) → INDEX(Lists!B1:B8,MATCH(¹,®,0)); _xlfn.XLOOKUP("b",Lists!C1:C8,Lists!A1:A8,0,0) → Lists!A8; _xlfn.XLOOKUP("z",Lists!C:C,Lists!A:A,"none") → "none"
            OFFSET(Lists!A2,¹,1); SUM(OFFSET(Lists!A1,1,0,¹,2)); ROW(); COLUMN(); ROW(Lists!C5); COLUMN(Lists!C5); ROWS(Lists!A2:C5); COLUMNS(Lists!A2:C5)
            CONCATENATE(¹,"-",²); _xlfn.CONCAT(®,¹); _xlfn.TEXTJOIN("-",TRUE,®,¹); _xlfn.TEXTJOIN("-",FALSE,®); LEN(¹); TRIM(¹); UPPER(¹); LOWER(¹); LEFT(¹); LEFT(¹,²); RIGHT(¹,²); MID("abcdef",¹,²)
            EXACT(¹,²); FIND(¹,²); SEARCH(¹,²); FIND("b","abab",¹); SEARCH("B","abab",¹); SUBSTITUTE(¹,²,"x"); VALUE(¹); TEXT(¹,"000"); TEXT(¹,"0.00"); 1/3&""
            Rate*2; SUM(Amounts); Doubled+1; Local; SUM(Stock[Units]); VLOOKUP("b",Stock[],2,FALSE); VLOOKUP("b",Stock,2,FALSE); SUMIFS(Stock[Units],Stock[Item code],"a"); SUM('Lists'!a1:a3); sum(lists!A1:A3)
            {SUM(IF(®>1,Lists!B1:B8))}; {MAX(IF(®="ab",Lists!B1:B8,0))}; {SUM(®*Lists!B1:B8)}; {INDEX(Lists!B1:B8,MATCH(1,(®="ab")*(Lists!A1:A8>=0),0))}; {SUM(IFERROR(1/®,0))}
            """;

    private record Trial(String template, String ours, String theirs) {}

    @Test
    void everyAllowedFunctionHasACase() {
        FormulaTrees trees = new FormulaTrees(List.of(), Map.of());
        Set<String> untried = new TreeSet<>(AllowedFunctions.names());
        templates()
                .filter(template -> !template.matches(".*(Rate|Amounts|Doubled|Local|Stock).*"))
                .map(template -> template.replaceAll("[¹²®©]", "A1").replaceAll("^\\{|}$| →.*", ""))
                .forEach(formula -> strikeOff(trees.parse(formula, "", 0), untried));
        assertEquals(Set.of(), untried);
    }

    private static void strikeOff(FormulaTrees.Term term, Set<String> names) {
        if (term instanceof FormulaTrees.Call call) {
            names.remove(call.name());
            call.arguments().forEach(argument -> strikeOff(argument, names));
        }
    }

    @Test
    void whatIsWorkedOutIsWhatLibreOfficeGets(@TempDir Path folder) throws Exception {
        List<Trial> trials = templates().flatMap(AllowedFunctionsTest::trials).toList();
        Path file = Files.write(folder.resolve("trials.xlsx"), workbook(trials, Trial::theirs));
        Tools.convert("xlsx", folder.resolve("out"), file);
        Grid expected = WorkbookFile.open(Files.readAllBytes(folder.resolve("out/trials.xlsx")))
                .grid("Trials");
        Grid actual = WorkbookFile.open(workbook(trials, Trial::ours)).grid("Trials");

        Map<String, List<String>> wrong = new LinkedHashMap<>();
        Set<String> neverWorkedOut = templates().collect(Collectors.toCollection(TreeSet::new));
        for (int row = 0; row < trials.size(); row++) {
            Cell ours = actual.at(row, 0);
            Cell theirs = expected.stored(row, 0);
            if (ours.kind() != Cell.Kind.UNCOMPUTED) {
                if (ours.kind() != Cell.Kind.ERROR || trials.get(row).ours().equals("NA()")) {
                    neverWorkedOut.remove(trials.get(row).template());
                }
                if (!agree(ours, theirs, trials.get(row))) {
                    wrong.computeIfAbsent(trials.get(row).template(), key -> new ArrayList<>())
                            .add(spelled(trials.get(row).ours()) + " gave " + shown(ours) + ", not " + shown(theirs));
                }
            }
        }
        assertEquals(Map.of(), wrong);
        assertEquals(Set.of(), neverWorkedOut);
    }

    /**
     * LibreOffice has errors of its own, and only IFNA and ISNA tell errors apart, so all but #N/A count as one. Given
     * an error and another bad argument, it shows the last fault, and Excel the first.
     */
    private static boolean agree(Cell ours, Cell theirs, Trial trial) {
        if (ours.kind() == Cell.Kind.ERROR || theirs.kind() == Cell.Kind.ERROR) {
            return ours.kind() == theirs.kind()
                    && (ours.text().equals("#N/A") == theirs.text().equals("#N/A")
                            || (spelled(trial.ours()).matches(".*(NA|Lists!G1).*")
                                    && trial.template().matches("(?!.*(IFNA|ISNA)).*[²®].*")));
        }
        if (Double.isNaN(number(ours))) {
            return Double.isNaN(number(theirs)) && ours.text().equals(theirs.text());
        }
        return Math.abs(number(ours) - number(theirs))
                <= 1e-11 * Math.abs(number(theirs)); // NORMSINV is the least exact.
    }

    private static double number(Cell cell) {
        return cell.kind() == Cell.Kind.BOOLEAN
                ? (cell.text().equals("TRUE") ? 1 : 0)
                : cell.isNumber() ? cell.number() : Double.NaN;
    }

    private static String shown(Cell cell) {
        return cell.isNumber() ? Display.exact(cell.number()) : "'" + cell.text() + "'";
    }

    /** The formula with the values in place of their cells. */
    private static String spelled(String formula) {
        return Pattern.compile("Odd!A(\\d+)").matcher(formula).replaceAll(found -> {
            int index = Integer.parseInt(found.group(1)) - 1;
            return index == VALUES.size()
                    ? "empty"
                    : VALUES.get(index) instanceof String text
                            ? "'" + text + "'"
                            : VALUES.get(index).toString();
        });
    }

    private static Stream<String> templates() {
        return Arrays.stream(CASES.strip().split("; |\n", -1));
    }

    private static Stream<Trial> trials(String template) {
        List<String> cells = IntStream.rangeClosed(1, VALUES.size() + 1)
                .mapToObj(row -> "Odd!A" + row)
                .toList();
        List<String> lists = IntStream.range(0, LISTS.size())
                .mapToObj(CellAddress::columnName)
                .map(column -> "Lists!" + column + "1:" + column + "8")
                .toList();
        List<String> criteria = Stream.concat(cells.stream(), CRITERIA.stream().map(each -> '"' + each + '"'))
                .toList();
        return Stream.of(template)
                .flatMap(each -> filled(each, "¹", cells))
                .flatMap(each -> filled(each, "²", cells))
                .flatMap(each -> filled(each, "®", lists))
                .flatMap(each -> filled(each, "©", criteria))
                .map(each -> each.split(" → ", -1))
                .map(forms -> new Trial(template, forms[0], forms[forms.length - 1]));
    }

    private static Stream<String> filled(String template, String sign, List<String> values) {
        return template.contains(sign)
                ? values.stream().map(value -> template.replace(sign, value))
                : Stream.of(template);
    }

    /** No formula has a value, so LibreOffice calculates them all. */
    private static byte[] workbook(List<Trial> trials, Function<Trial, String> form) throws IOException {
        XSSFWorkbook workbook = new XSSFWorkbook();
        Books book = new Books(workbook)
                .sheet("Trials")
                .sheet("Odd")
                .sheet("Lists")
                .sheet("Table", "Item code|Units", "a|4", "b|5", "a|6");
        StringBuilder rows = new StringBuilder();
        for (int row = 1; row <= trials.size(); row++) {
            String formula =
                    form.apply(trials.get(row - 1)).replace("&", "&amp;").replace("<", "&lt;");
            rows.append("<row r='" + row + "'><c r='A" + row + "'>")
                    .append(
                            formula.startsWith("{")
                                    ? "<f t='array' ref='A" + row + "'>" + formula.substring(1, formula.length() - 1)
                                    : "<f>" + formula)
                    .append("</f></c></row>");
        }
        for (int row = 0; row < VALUES.size(); row++) {
            put(book, "Odd", row, 0, VALUES.get(row));
        }
        for (int column = 0; column < LISTS.size(); column++) {
            String[] cells = LISTS.get(column).split("\\|", -1);
            for (int row = 0; row < cells.length; row++) {
                put(
                        book,
                        "Lists",
                        row,
                        column,
                        switch (cells[row]) {
                            case "" -> null;
                            case "TRUE", "FALSE" -> Boolean.valueOf(cells[row]);
                            case "#N/A" -> FormulaError.NA;
                            default -> cells[row].startsWith("'") ? cells[row].substring(1) : Books.typed(cells[row]);
                        });
            }
        }
        book.set("Lists!J1", 4)
                .set("Lists!J2", new Books.Formula("J1*2"))
                .set("Lists!J3", new Books.Formula("SUBTOTAL(9,J1:J2)"))
                .set("Lists!J4", new Books.Formula("SUM(J1:J2)"));
        XSSFTable table =
                workbook.getSheet("Table").createTable(new AreaReference("A1:B4", SpreadsheetVersion.EXCEL2007));
        table.setName("Stock");
        table.setDisplayName("Stock");
        define(workbook, "Rate", -1, "Lists!$A$5");
        define(workbook, "Amounts", -1, "Lists!$B$1:$B$8");
        define(workbook, "Doubled", -1, "SUM(Amounts)*2");
        define(workbook, "Local", 0, "Lists!$A$7");
        define(workbook, "Local", -1, "Lists!$A$6");
        return Tools.patched(
                book.bytes(), "xl/worksheets/sheet1.xml", "<sheetData/>", "<sheetData>" + rows + "</sheetData>");
    }

    private static void define(XSSFWorkbook workbook, String name, int sheet, String formula) {
        Name defined = workbook.createName();
        defined.setSheetIndex(sheet);
        defined.setNameName(name);
        defined.setRefersToFormula(formula);
    }

    private static void put(Books book, String sheet, int row, int column, Object value) {
        var cell = book.set(sheet, row, column, value)
                .workbook()
                .getSheet(sheet)
                .getRow(row)
                .getCell(column);
        if (value instanceof Boolean flag) {
            cell.setCellValue(flag);
        } else if (value instanceof FormulaError error) {
            cell.setCellErrorValue(error.getCode());
        }
    }
}
