package holdback.workbook.read;

import static holdback.testing.Ask.assertFinds;
import static holdback.testing.Ask.assertRefused;
import static holdback.testing.Ask.assertWarns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import holdback.model.Assortment;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.model.LotSizes;
import holdback.model.Product;
import holdback.model.Signals;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Cases;
import holdback.testing.Tools;
import holdback.workbook.Finding;
import holdback.workbook.Reading;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReaderTest {
    @Test
    void aCleanWorkbookHasNoWarnings() {
        Reading reading = Ask.read(Books.plain());
        assertEquals(List.of(), reading.warnings());
        assertEquals(
                new UnitEconomics(25, 9, 12, -1, 0),
                reading.request().assortment().products().get(2).economics());
    }

    @ParameterizedTest(name = "{0} = {1}")
    @CsvSource(delimiter = '|', textBlock = """
            Costs!E2|48|Costs!E2|not below its First Cost of 42
            Costs!B3||Costs!B3|is blank
            Costs!C3|0|Costs!C3|above 0
            Costs!D3|0|Costs!D3|leave it blank
            Costs!E3|30%|Costs!E3|is a percentage
            Costs!B4|tbc|Costs!B4|not a number
            Costs!A3|SCRAF-02|Costs!A3|Did you mean SCARF-02
            Costs!A3|SCRAF-02|Products!A3|no row on Costs
            Costs!A4|parka-07|Costs!A4|appears twice
            Costs!G1|Retail|Costs!G1|both mean Price
            Costs!E1|Salvage %|Costs!E1|not full amounts
            Costs!C1|Something|Costs!A1|no First Cost column
            Products!A4|PARKA-07|Products!A4|appears twice
            Products!A3||Products!A3|figures but no SKU
            Products!D2|1,250|Products!D2|could be 1250 or 1.25
            Products!D2|-5|Products!D2|below zero
            Products!D2|$900|Products!D2|amount of money
            Products!D1|Forecast (000s)|Products!D1|not single units
            Products!D1|Forecast cases|Products!D1|not single units
            Products!E3||Products!E3|0 if there is none
            Products!F1|Remarks|Products!A1|Nothing gives the Demand SD
            Products!A5|BELT-9|Products!D5|is blank
            Settings!B2||Settings!B2|no Budget
            Settings!B2|250k|Settings!B2|not a number
            Settings!A2|Budget ($k)|Settings!B2|not full amounts
            """)
    void aBadCellIsNamedWithItsRemedy(String cell, String typed, String named, String words) {
        assertRefused(Books.plain().set(cell, typed == null ? null : Books.typed(typed)), named, words);
    }

    @Test
    void allProblemsComeInOnePass() {
        Books book = Books.plain()
                .set("Costs!E2", 48)
                .set("Products!D3", "lots")
                .set("Products!E4", new Books.Formatted(45_000, "d-mmm"))
                .set("Costs!B4", new Books.Formula("1/0"))
                .setting("Round orders", "maybe");
        List<Finding> problems = Ask.problems(book.bytes());
        assertEquals(
                Set.of("Costs!E2", "Products!D3", "Products!E4", "Costs!B4", "Settings!B3"),
                problems.stream().map(each -> String.valueOf(each.where())).collect(Collectors.toSet()));
        assertFinds(problems, "Products!E4", "is a date");
        assertFinds(problems, "Costs!B4", "#DIV/0!");
    }

    @Test
    void theColumnSettlesAnAmbiguousNumber() {
        assertEquals(
                1250,
                Ask.products(Books.plain().set("Products!D2", "1,250").set("Products!D3", "800.5"))
                        .get(0)
                        .demand()
                        .forecast());
        assertEquals(
                1.25,
                Ask.products(Books.plain().set("Costs!E2", "1,250").set("Costs!E3", "4,5"))
                        .get(0)
                        .economics()
                        .salvage());
        assertRefused(
                Books.plain()
                        .set("Products!D2", "1,250")
                        .set("Products!D3", "800.5")
                        .set("Products!D4", "500,5"),
                "Products!D2",
                "could be");
    }

    @Test
    void anSdAsAPercentageIsAShareOfTheForecast() {
        Books book = Books.plain()
                .set("Products!E2", Books.typed("25%"))
                .set("Products!E3", "12.5%")
                .set("Products!F1", "Demand SD (%)");
        List<Product> products = Ask.products(book.set("Products!F2", 10));
        assertEquals(new Demand(1200, 300, 120, 120), products.get(0).demand());
        assertEquals(100, products.get(1).demand().forecastSd());
        assertRefused(
                book.set("Products!F2", 0.1).set("Products!F3", 0.2).set("Products!F4", 0.1),
                "Products!F2",
                "could be 0.1% or 10%");
    }

    @Test
    void costsMayStandOnProductsAndTermsOnCosts() {
        Books together = Books.plain()
                .without("Costs")
                .column("Products", "Price|120|30|25")
                .column("Products", "First Cost|42|11.5|9");
        assertEquals(
                new UnitEconomics(30, 11.5, Cases.NONE, 0, 0),
                Ask.products(together).get(1).economics());
        assertEquals(
                LotSizes.of(1, 50),
                Ask.products(Books.plain().column("Costs", "MOQ|50"))
                        .get(0)
                        .terms()
                        .lots());
        assertRefused(Books.plain().column("Products", "Price|120|31|25"), "Costs!B3", "31 in Products!G3");
    }

    @Test
    void twoRowHeadersAndMergedCategoriesAreRead() {
        Books book = Books.plain()
                .sheet(
                        "Costs",
                        "SKU|Price|Cost||Salvage",
                        "||First|Second",
                        "PARKA-07|120|42|50|20",
                        "SCARF-02|30|11.5|13|4",
                        "GLOVE-11|25|9|12|-1")
                .set("Products!C4", null);
        Stream.of("A1:A2", "B1:B2", "C1:D1", "E1:E2")
                .forEach(range -> book.workbook().getSheet("Costs").addMergedRegion(CellRangeAddress.valueOf(range)));
        book.workbook().getSheet("Products").addMergedRegion(CellRangeAddress.valueOf("C3:C4"));
        Product gloves = Ask.products(book).get(2);
        assertEquals(new UnitEconomics(25, 9, 12, -1, 0), gloves.economics());
        assertEquals("Small", gloves.category());
    }

    @Test
    void subtotalsAreSkippedButAProductCalledTotalLookIsNot() {
        Books book = Books.plain()
                .sheet(
                        "Products",
                        "SKU|Forecast|Forecast SD|Demand SD",
                        "Coats:",
                        "PARKA-07|1200|300|120",
                        "Coats total|1200",
                        "SCARF-02|800|250|100",
                        "Total Look|500|100|80",
                        "|2500")
                .set("Costs!A4", "Total Look");
        assertEquals(
                List.of("PARKA-07", "SCARF-02", "Total Look"),
                Ask.products(book).stream().map(Product::sku).toList());
    }

    @Test
    void aFormulaIsNeverASilentZero() throws IOException {
        assertRefused(Books.plain().set("Costs!E2", new Books.Formula("BESSELY(1,2)")), "Costs!E2", "no saved value");
        Books scripted = Books.plain().set("Costs!E2", new Books.Formula("C2/2"));
        scripted.workbook().setForceFormulaRecalculation(true);
        byte[] storedZero =
                Tools.patched(scripted.bytes(), "xl/worksheets/sheet2.xml", "<f>C2/2</f>", "<f>C2/2</f><v>0</v>");
        assertEquals(21, Ask.products(storedZero).get(0).economics().salvage());
    }

    @Test
    void aStoredValueServesWhereTheFunctionIsUnknown() throws IOException {
        byte[] file = Tools.patched(
                Books.plain().set("Costs!E2", new Books.Formula("C2/2")).bytes(),
                "xl/worksheets/sheet2.xml",
                "<f>C2/2</f>",
                "<f>_xlfn.NEW(1)</f><v>17</v>");
        assertEquals(17, Ask.products(file).get(0).economics().salvage());
    }

    @Test
    void likelySlipsAreWarnedOf() {
        assertWarns(Books.plain().set("Costs!E1", "Slavage"), "Costs!E1", "If it means Salvage");
        assertWarns(Books.plain().setting("Round order", "no"), "Settings!A3", "If it means Round orders");
        assertWarns(Books.plain().set("Settings!B2", 68), "Settings!B2", "thousands");
        assertWarns(Books.plain().set("Settings!B2", 68e6), "Settings!B2", "thousands");
        assertWarns(Books.plain().set("Products!E2", 0.25), "Products!E2", "If you mean 25%");
        assertWarns(Books.plain().set("Products!E2", 900), "Products!E2", "negative");
        assertWarns(Books.plain().set("Costs!D2", 40), "Costs!D2", "waits for the signal");
        assertWarns(Books.plain().sheet("Forecast Covarience", "1"), "Forecast Covarience!A1", "not used");
        Books filtered = Books.plain();
        filtered.workbook().getSheet("Products").getRow(2).setZeroHeight(true);
        assertWarns(filtered, "Products!A3", "hidden");
    }

    private static Books oneSheet(String... rows) {
        String[] all = Stream.concat(
                        Stream.of("SKU|Forecast|Forecast SD|Demand SD|Price|First Cost|Second Cost"),
                        Arrays.stream(rows))
                .toArray(String[]::new);
        return Books.plain().without("Costs").sheet("Products", all);
    }

    @Test
    void aSecondBlockMustHaveTheSameColumns() {
        String first = "A|1000|200|100|30|10|12";
        String second = "B|2000|300|100|30|10|12";
        assertEquals(
                2,
                Ask.products(oneSheet(
                                first, "", "SKU|Forecast|Forecast SD|Demand SD|Price|First Cost|Second Cost", second))
                        .size());
        assertRefused(
                oneSheet(first, "", "SKU|Forecast|Demand SD|Forecast SD|Price|First Cost|Second Cost", second),
                "Products!A4",
                "other columns");
        assertRefused(
                oneSheet(first, "", "SKU|Forecast|Forecast SD|Demand SD|Price|First Cost|Second Cost|MOQ", second),
                "Products!A4",
                "other columns");
    }

    @Test
    void aHeadersSecondLineCounts() {
        Books book = oneSheet("|units||||||Pack", "A|1000|200|100|30|10|12|6").set("Products!H1", "Case");
        assertEquals(6, Ask.products(book).get(0).terms().lots().pack());
        assertRefused(book.set("Products!B2", "cases"), "Products!B2", "not single units");
    }

    @Test
    void onOneSheetTotalsAreStillToldFromProducts() {
        Books book = oneSheet(
                        "A|1000|200|100|30|10|12",
                        "Total Control Bra|700|200|100|30|10|12",
                        "Overall||200|100|30|10|12",
                        "FX rate used:|1.08")
                .set("Products!B4", new Books.Formula("SUM(B2:B3)"))
                .set("Products!G9", new Books.Formula("F9*1.2"));
        assertEquals(
                List.of("A", "Total Control Bra"),
                Ask.products(book).stream().map(Product::sku).toList());
    }

    @Test
    void moneyIsNeverTakenForUnitsNorUnitsForMoney() {
        Books valued = Books.plain()
                .column("Products", "Stock at cost|12000")
                .column("Products", "Case Pack (units per case)|6");
        assertWarns(valued, "Products!G1", "another unit");
        assertEquals(
                new SupplyTerms(0, 0, Cases.NONE, Cases.NONE, LotSizes.of(6, 0)),
                Ask.products(valued).get(0).terms());
        assertRefused(Books.plain().set("Settings!A2", "OTB (units)"), "Settings!B2", "amounts of money");
        assertEquals(
                300,
                Ask.products(Books.plain().set("Products!E2", new Books.Formatted(25, "0\"%\"")))
                        .get(0)
                        .demand()
                        .forecastSd());
    }

    @Test
    void aMergedQuantityIsNotCountedTwice() {
        Books book = Books.plain().set("Products!D4", null);
        book.workbook().getSheet("Products").addMergedRegion(CellRangeAddress.valueOf("D3:D4"));
        assertRefused(book, "Products!D3", "merged");
    }

    @Test
    void settingsAreFoundOutsideATableUnlessTwoFiguresCompete() {
        Books loose =
                Books.plain().sheet("Settings", "Budget|5000||Demand distribution|lognormal", "Risk|Round orders|no");
        assertEquals(
                Distribution.LOGNORMAL, Ask.read(loose).request().assortment().distribution());
        assertFalse(Ask.read(loose).request().assortment().rounded());
        assertRefused(
                Books.plain().sheet("Settings", "Setting|Last year|This year", "Budget|40000|50000"),
                "Settings!C2",
                "two figures");
    }

    @Test
    void whatLooksLikeAnInputIsNotIgnoredInSilence() {
        assertWarns(Books.plain().column("Products", "Supplier MOQ|50"), "Products!G1", "If it means MOQ");
        assertWarns(Books.plain().column("Products", "On Order|50"), "Products!G1", "On Hand");
        assertWarns(Books.plain().column("Products", "Forecast (revised)|50"), "Products!G1", "not used");
        assertWarns(
                Books.plain().sheet("Signals", "SKU|Ordered|Signal").sheet("Signals (2)", "SKU|Signal", "A|1"),
                "Signals (2)!A1",
                "not used");
        assertWarns(Books.plain().sheet("Correlations", "1"), "Correlations!A1", "not used");
        assertWarns(
                Books.plain().sheet("Sales History", "SKU|Forecast|Outcome", "A|1|2"), "Sales History!A1", "not used");
    }

    @Test
    void currenciesMustAgree() {
        assertRefused(
                Books.plain().set("Costs!B1", "Price (€)").set("Costs!C1", "First Cost (USD)"),
                "Costs!C1",
                "one currency");
        assertRefused(Books.plain().set("Costs!B2", "$120").set("Costs!B3", "£30"), "Costs!B3", "one currency");
    }

    @Test
    void termsThatCannotBeMetNameTheirCells() {
        assertRefused(
                Books.plain().column("Products", "Min First Order|500").column("Products", "Max First Order|400"),
                "Products!G2",
                "Products!H2");
        assertRefused(
                Books.plain()
                        .column("Products", "Min First Order|101")
                        .column("Products", "Max First Order|106")
                        .column("Products", "Case Pack|100"),
                "Products!G2",
                "200");
        assertRefused(
                Books.plain().column("Products", "Min First Order|1600||100"),
                "Settings!B2",
                "68,100",
                "Products!G2 and Products!G4");
        assertRefused(Books.plain().column("Products", "Case Pack|2.5"), "Products!G2", "whole number");
        assertRefused(Books.plain().column("Products", "Max Second Order|-"), "Products!G2", "zero or none");
    }

    @Test
    void budgetGroupsAreJoinedByName() {
        Books book = Books.plain()
                .column("Products", "Budget Group|coats||Small")
                .sheet("Budgets", "Group|Budget", "Small|unlimited", "Coats|50000", "Total|50000");
        Assortment assortment = Ask.read(book).request().assortment();
        assertArrayEquals(
                new double[] {50_000, 68_000, Cases.NONE},
                assortment.column(product -> assortment.amounts()[product.budget()]));
        assertRefused(book.set("Products!G2", "Coat"), "Products!G2", "Did you mean Coats");
    }

    @Test
    void signalsNeedTheFirstOrderAsPlaced() {
        Books book = Books.plain()
                .sheet(
                        "Signals",
                        "SKU|Ordered|Signal|Early Sales|Share of Season",
                        "GLOVE-11|400||130|20%",
                        "PARKA-07|1000|1500",
                        "SCARF-02|0");
        Signals signals = Ask.read(book).request().signals().orElseThrow();
        assertArrayEquals(new double[] {1000, 0, 400}, signals.ordered());
        assertArrayEquals(new double[] {1500, Double.NaN, 650}, signals.signal());
        assertWarns(book.set("Signals!B3", 2000), "Settings!B2", "over budget");
        assertRefused(book.set("Signals!B4", null), "Signals!B4", "or 0");
        assertRefused(book.set("Signals!E2", null), "Signals!E2", "Share of Season");
    }
}
