package holdback.workbook.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import holdback.model.Product;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Tools;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What other programs write against the standard, and spreadsheets read all the same. */
class OddWritersTest {
    private static final String COSTS = "xl/worksheets/sheet2.xml";

    /** Each replaces a regular expression in the parts whose names hold the word. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            an empty style          | sheets/  | ` s="0"`                | ` s=""`
            a negative style        | sheets/  | ` s="0"`                | ` s="-1"`
            a style that is missing | sheets/  | ` s="0"`                | ` s="12"`
            an empty type           | sheets/  | t="n"                   | t=""
            empty addresses         | sheets/  | ` r="\\w+"`             | ` r=""`
            fixed addresses         | sheets/  | ` r="([A-Z])(\\d)"`     | ` r="\\$$1\\$$2"`
            numbered cells          | sheets/  | ` r="A\\d"`             | ` r="0"`
            decimal row numbers     | sheets/  | <row r="(\\d)"          | <row r="$1.0"
            the string -1           | sheets/  | </row>                  | <c t="s"><v>-1</v></c></row>
            a string with no number | sheets/  | </row>                  | <c t="s"/></row>
            a decimal comma         | sheets/  | <v>11.5</v>             | <v>11,5</v>
            spaces about a number   | sheets/  | <v>11.5</v>             | <v> 11.5 </v>
            a value beside its text | sheet1   | <c r="A1".*?</c>        | <c r="A1" t="inlineStr"><is><t>SKU</t></is><v>0</v></c>
            text for its number     | sheet1   | <c r="A1".*?</c>        | <c r="A1" t="s"><v>SKU</v></c>
            an empty merge          | sheets/  | </sheetData>            | </sheetData><mergeCells><mergeCell ref=""/></mergeCells>
            odd columns             | sheets/  | <sheetData>             | <cols><col min="90" max="99999" width="0"/><col width="9,5"/></cols><sheetData>
            General redefined       | styles   | <numFmts count="0"/>    | <numFmts><numFmt numFmtId="0" formatCode="dd.mm.yyyy"/></numFmts>
            an unknown format       | styles   | numFmtId="0"            | numFmtId="200"
            an empty format number  | styles   | numFmtId="0"            | numFmtId=""
            a font that is missing  | styles   | fontId="0"              | fontId="7"
            an odd font size        | styles   | sz val="11.0"           | sz val="10,5"
            odd flags               | workbook | </workbook>             | <calcPr calcMode="" fullCalcOnLoad="True"/></workbook>
            """)
    void anOddWorkbookPlansAsThePlainOneAndSoDoesItsResult(
            String oddity, String word, String pattern, String replacement) throws IOException {
        Map<String, String> plain = Tools.parts(Books.plain().bytes());
        Map<String, String> parts = new LinkedHashMap<>(plain);
        parts.replaceAll((name, xml) -> name.contains(word) ? xml.replaceAll(pattern, replacement) : xml);
        assertNotEquals(plain, parts, oddity);
        List<Product> expected = Ask.products(Books.plain());
        byte[] file = Tools.zip(parts);
        assertEquals(expected, Ask.products(file));
        byte[] result = Ask.result(file);
        assertEquals(expected, Ask.products(result));
        assertEquals("", WorkbookFile.open(result).grid("Costs").at(1, 1).format());
    }

    @Test
    void numberedCellsKeepTheirGapsAndCanBeEdited() throws IOException {
        Books book = Books.plain().sheet("Signals", "SKU||Ordered|Signal", "PARKA-07", "SCARF-02", "GLOVE-11");
        Map<String, String> parts = Tools.parts(book.bytes());
        parts.replaceAll((name, xml) -> Pattern.compile("<c r=\"([A-Z])\\d\"")
                .matcher(xml)
                .replaceAll(cell -> "<c r=\"" + (cell.group(1).charAt(0) - 'A') + '"'));
        assertEquals(
                Books.of(Ask.result(book.bytes()))
                        .at("Signals", "SCARF-02", "Ordered")
                        .getNumericCellValue(),
                WorkbookFile.open(Ask.result(Tools.zip(parts)))
                        .grid("Signals")
                        .at(2, 2)
                        .number());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"t=\"s\"><v>9999|does not hold", "t=\"n\"><v>nan|error nan", "t=\"n\"><v>12d|not a number"})
    void aCellThatCannotBeReadIsRefusedByName(String cell, String words) throws IOException {
        Ask.assertFinds(
                Ask.problems(Tools.patched(Books.plain().bytes(), COSTS, "t=\"n\" s=\"0\"><v>11.5", cell)),
                "Costs!C3",
                words);
    }
}
