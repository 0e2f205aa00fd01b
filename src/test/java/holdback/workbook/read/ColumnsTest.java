package holdback.workbook.read;

import static holdback.testing.Ask.assertRefused;
import static holdback.testing.Ask.assertWarns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.job.Answer;
import holdback.job.Pipeline;
import holdback.model.Product;
import holdback.model.UnitEconomics;
import holdback.planning.Progress;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.workbook.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Columns sheet, on which a planner overrules the reader. */
class ColumnsTest {
    private static Books ruled(Books book, String... rules) {
        return book.sheet(
                "Columns",
                Stream.concat(Stream.of("Sheet|Header|Means"), Arrays.stream(rules))
                        .toArray(String[]::new));
    }

    private static double[] column(Books book, ToDoubleFunction<Product> figure) {
        return Ask.read(book).request().assortment().column(figure);
    }

    @Test
    void aWorkbookInAnotherLanguageIsOfferedASheetThatMakesItPlan() {
        Books foreign = Books.empty()
                .sheet(
                        "Товары",
                        "Закупка",
                        "",
                        "Артикул|Прогноз|Цена|Закупка|Дозаказ",
                        "A-1|1000|30|10|12",
                        "B-2|500|20|8|9")
                .sheet("Настройки", "Бюджет|12000", "Ошибка|30%");
        Answer answer = Pipeline.answer(foreign.bytes(), Progress.SILENT);
        assertTrue(answer.summary().contains("\"Прогноз\""), answer.summary());
        Books offer = Books.of(answer.workbook());
        Map<String, String> meanings = Map.of(
                "Артикул",
                "SKU",
                "Прогноз",
                "Forecast",
                "Цена",
                "Price",
                "Закупка",
                "First Cost",
                "Дозаказ",
                "Second Cost",
                "Бюджет",
                "Budget",
                "Ошибка",
                "Typical forecast error");
        meanings.forEach((header, means) -> {
            var cell = offer.at("Columns", header, "Means");
            DataValidation list = cell.getSheet().getDataValidations().stream()
                    .filter(rule -> rule.getRegions().getCellRangeAddress(0).isInRange(cell))
                    .findFirst()
                    .orElseThrow();
            assertTrue(
                    CellRangeAddress.valueOf(list.getValidationConstraint().getFormula1())
                            .isInRange(offer.find("Columns", means).getRowIndex(), 5),
                    means);
        });
        meanings.forEach((header, means) -> offer.at("Columns", header, "Means").setCellValue(means));

        foreign.sheet("Columns");
        for (Row row : offer.workbook().getSheet("Columns")) {
            row.forEach(cell ->
                    foreign.set("Columns", cell.getRowIndex(), cell.getColumnIndex(), cell.getStringCellValue()));
        }
        for (Books filled : List.of(foreign, offer)) {
            Reading reading = Ask.read(filled);
            assertEquals(List.of(), reading.warnings());
            assertEquals(12_000, reading.request().assortment().totalBudget());
            assertEquals(
                    new UnitEconomics(20, 8, 9, 0, 0),
                    reading.request().assortment().products().get(1).economics());
        }
    }

    @Test
    void itWinsOverAKnownNameAndEndsTheWarnings() {
        Books book = ruled(
                Books.plain()
                        .column("Costs", "ELC|45|12|10")
                        .column("Products", "Committed|5|5|5")
                        .column("Products", "Weekly Forecast|7|8|9"),
                "Costs|ELC|First Cost",
                "|committed|ignore",
                "Products|Weekly Forecast|Max First Order");
        assertArrayEquals(
                new double[] {45, 12, 10},
                column(book, product -> product.economics().firstCost()));
        assertArrayEquals(
                new double[] {0, 0, 0}, column(book, product -> product.terms().minFirst()));
        assertArrayEquals(
                new double[] {7, 8, 9}, column(book, product -> product.terms().maxFirst()));
        assertEquals(List.of(), Ask.read(book).warnings());
    }

    @Test
    void quantitiesThatMeanTheSameAreAddedAndAColumnMayGoByItsLetter() {
        Books book = ruled(
                Books.plain()
                        .column("Products", "DC|10|20|")
                        .column("Products", "Shops|1|-2|3")
                        .set("Products!J2", 100),
                "Products|DC|On Hand",
                "Products|Shops|On Hand",
                "Products|Column J|On Hand");
        assertArrayEquals(
                new double[] {111, 18, 3},
                column(book, product -> product.terms().onHand()));
    }

    @Test
    void sheetsAreStackedReplacedOrIgnored() {
        Books book = Books.plain()
                .sheet("Mens", "Forecast|SKU|Demand SD|Forecast SD", "300|BELT-1|30|60")
                .set("Costs!A5", "BELT-1")
                .set("Costs!B5", 20)
                .set("Costs!C5", 8);
        assertWarns(book, "Mens!A1", "not planned");
        assertEquals(List.of(), Ask.read(ruled(book, "Mens||ignore")).warnings());
        assertArrayEquals(
                new double[] {1200, 800, 500, 300},
                column(
                        ruled(book, "Mens||Products"),
                        product -> product.demand().forecast()));
        assertArrayEquals(
                new double[] {300},
                column(
                        ruled(book, "Mens||Products", "Products||ignore"),
                        product -> product.demand().forecast()));
        assertRefused(
                ruled(book.column("Products", "On Hand|5|5|5"), "Mens||Products"), "Mens!B1", "no On Hand column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Product|Nmae|Name;is not a header
            Prodcuts|Name|Name;no sheet called
            Products|Name|Colour of the box;not a column or a setting
            Products||Forecast;not a sheet that Holdback reads
            Products|Name|Ordered;is not read from Products
            """)
    void aRuleThatCannotBeFollowedIsAProblem(String rule, String words) {
        assertRefused(ruled(Books.plain(), rule), "Columns!C2", words);
    }

    @Test
    void aPlannersOwnSheetOfThatNameHasNoSay() {
        assertEquals(
                List.of(),
                Ask.read(Books.plain().sheet("Columns", "Doric|Ionic", "1|2")).warnings());
    }

    @Test
    void oneRuleThatFitsTwoColumnsDoesNotAddThemUp() {
        Books twins = Books.plain().column("Products", "Lager|1|2|3").column("Products", "Lager|4|5|6");
        assertTrue(Ask.problems(ruled(twins, "|Lager|On Hand").bytes())
                .get(0)
                .message()
                .contains("by its letter"));
    }

    @Test
    void aLooseNameGivesWayToAUsualOneOnAnotherSheet() {
        Books book = Books.empty()
                .sheet("Products", "SKU|Forecast|Forecast SD|Demand SD|FOB per unit", "A-1|1000|200|100|7")
                .sheet("Costs", "SKU|Price|First Cost|List Price", "A-1|30|10|35")
                .sheet("Settings", "Budget|12000");
        assertArrayEquals(
                new double[] {10}, column(book, product -> product.economics().firstCost()));
        assertWarns(book, "Products!E1", "FOB per unit", "taken from Costs");
    }

    @Test
    void aLooseNameGivesWayToTheCommittee() {
        Books book = Books.empty()
                .sheet("Products", "SKU|Demand|Price|First Cost", "A-1|3|30|10")
                .sheet("Committee", "SKU|Ann|Bo|Cy", "A-1|900|1000|1100")
                .sheet("Settings", "Budget|12000");
        assertArrayEquals(
                new double[] {1000}, column(book, product -> product.demand().forecast()));
        assertWarns(book, "Products!B1", "taken from Committee");
    }
}
