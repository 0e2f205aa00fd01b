package holdback.workbook.read;

import static holdback.testing.Ask.assertFinds;
import static holdback.testing.Ask.assertRefused;
import static holdback.testing.Ask.assertWarns;
import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.model.UnitEconomics;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.workbook.Finding;
import holdback.workbook.Reading;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each problem and likely slip is named by its cell, in one pass. */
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
            Settings!B2|lots|Settings!B2|not a number
            Settings!A2|Budget ($k)|Settings!B2|not full amounts
            """)
    void aBadCellIsNamedWithItsRemedy(String cell, String typed, String named, String words) {
        assertRefused(Books.plain().set(cell, typed == null ? null : Books.typed(typed)), named, words);
    }

    @Test
    void twoFilledColumnsWithOneMeaningAreRefused() {
        assertRefused(Books.plain().column("Costs", "Retail|99|98|97"), "Costs!G1", "both mean Price");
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

    @Test
    void whatLooksLikeAnInputIsNotIgnoredInSilence() {
        assertWarns(Books.plain().column("Products", "Supplier MOQ|50"), "Products!G1", "If it means MOQ");
        assertWarns(Books.plain().column("Products", "On Order|50"), "Products!G1", "On Hand");
        assertWarns(Books.plain().column("Products", "Forecast (revised)|50"), "Products!G1", "left out");
        assertWarns(
                Books.plain().sheet("Signals", "SKU|Ordered|Signal").sheet("Signals (2)", "SKU|Signal", "A|1"),
                "Signals (2)!A1",
                "not used");
        assertWarns(Books.plain().sheet("Correlations", "1"), "Correlations!A1", "not used");
        assertWarns(
                Books.plain().sheet("Sales History", "SKU|Forecast|Outcome", "A|1|2"), "Sales History!A1", "not used");
    }
}
