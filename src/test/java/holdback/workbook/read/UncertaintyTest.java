package holdback.workbook.read;

import static holdback.testing.Ask.assertRefused;
import static holdback.testing.Ask.assertWarns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.forecast.CorrelationCheck;
import holdback.model.Assortment;
import holdback.model.Demand;
import holdback.model.Product;
import holdback.testing.Ask;
import holdback.testing.Books;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Matrices, settings, the committee and the history, as sources of uncertainty. */
class UncertaintyTest {
    private static final String LABELS = "|PARKA-07|SCARF-02|GLOVE-11";

    private static Books correlations(String... rows) {
        return Books.plain()
                .sheet(
                        "Forecast Correlation",
                        LABELS,
                        "PARKA-07|" + rows[0],
                        "SCARF-02|" + rows[1],
                        "GLOVE-11|" + rows[2]);
    }

    private static Books withoutSds() {
        return Books.plain()
                .sheet(
                        "Products",
                        "SKU|Category|Forecast",
                        "PARKA-07|Coats|1200",
                        "SCARF-02|Small|800",
                        "GLOVE-11|Small|500");
    }

    @Test
    void oneTriangleInAnyOrderIsEnough() {
        Books book = withoutSds()
                .column("Products", "Demand SD|1|1|1")
                .sheet(
                        "Forecast Covariance",
                        "Covariances",
                        "",
                        "||GLOVE-11|PARKA-07|SCARF-02",
                        "|SCARF-02|-5000|37500|62500",
                        "|GLOVE-11|10000|0|",
                        "|PARKA-07||90000|");
        Assortment read = Ask.read(book).request().assortment();
        assertArrayEquals(
                new double[] {300, 250, 100},
                read.column(product -> product.demand().forecastSd()));
        assertEquals(0.5, read.forecastCorrelation().between(0, 1), 1e-12);
        assertEquals(-0.2, read.forecastCorrelation().between(2, 1), 1e-12);
    }

    @Test
    void numberedSkusAreToldFromTheFigures() {
        Books book = Books.plain()
                .sheet("Products", "SKU|Forecast|Demand SD", "1|20|1", "2|20|1")
                .sheet("Costs", "SKU|Price|First Cost", "1|9|3", "2|9|3")
                .sheet("Forecast Covariance", "|1|2", "1|2|1", "2|1|2");
        assertEquals(
                0.5, Ask.read(book).request().assortment().forecastCorrelation().between(0, 1), 1e-12);
    }

    @Test
    void aSheetWithoutNumbersIsAbsent() {
        assertEquals(
                List.of(),
                Ask.read(correlations("", "", "")
                                .sheet("History", "SKU|Forecast|Actual")
                                .sheet("Demand Covariance", "to do"))
                        .warnings());
    }

    @Test
    void aBrokenMatrixNamesItsCell() {
        assertRefused(
                correlations("1|0.5|0", "0.4|1|0", "0|0|1"),
                "Forecast Correlation!B3",
                "symmetric",
                "Forecast Correlation!C2");
        assertRefused(correlations("1", "1.2|1", "0|0|1"), "Forecast Correlation!B3", "from -1 to 1");
        assertRefused(correlations("1", "0.5|1", "|0|1"), "Forecast Correlation!B4", "blank in both");
        assertRefused(correlations("1", "0.5|0.9", "0|0|1"), "Forecast Correlation!C3", "Enter 1");
        assertRefused(
                correlations("1", "0.5|1", "0|0|1").set("Forecast Correlation!D1", "GLOVE-12"),
                "Forecast Correlation!D1",
                "Did you mean GLOVE-11");
    }

    /** With 0.9 and 0.9, the third must be within 0.81 +- 0.19. */
    @Test
    void impossibleCorrelationsNameTheProductsAndTheRange() {
        assertRefused(
                correlations("1", "0.9|1", "0.9|-0.5|1"),
                "Forecast Correlation!C4",
                "PARKA-07, SCARF-02 and GLOVE-11",
                "between 0.62 and 1");
        assertRefused(
                Books.plain()
                        .setting("Correlation within category", "-0.9")
                        .setting("Correlation across categories", "0.9"),
                "Settings!B3",
                "impossible");
    }

    @Test
    void oneBadCellAmongManyProductsIsFound() {
        int size = 30;
        double[][] values = new double[size][size];
        IntStream.range(0, size * size).forEach(k -> values[k / size][k % size] = k / size == k % size ? 1 : 0.8);
        values[20][7] = -0.8;
        values[7][20] = -0.8;
        CorrelationCheck.Conflict conflict = CorrelationCheck.conflict(values);
        assertEquals(3, conflict.products().length);
        assertEquals(
                List.of(List.of(20, 7)),
                conflict.remedies().stream()
                        .map(remedy -> List.of(remedy.row(), remedy.column()))
                        .toList());
        values[20][7] = conflict.remedies().get(0).least() + 1e-6;
        values[7][20] = values[20][7];
        assertTrue(CorrelationCheck.possible(values));
    }

    /** Three directions in a plane, 40 and 50 degrees apart, have correlations 0.766, 0.643 and 0. */
    @Test
    void aMatrixInvalidOnlyByRoundingIsAcceptedWithAWarning() {
        assertWarns(correlations("1", "0.77|1", "0|0.64|1"), "Forecast Correlation!B2", "rounding", "0.000");
        assertRefused(correlations("1", "0.8|1", "0|0.64|1"), "Forecast Correlation!B4", "impossible");
    }

    @Test
    void twoTypedSourcesMustAgree() {
        Books book = Books.plain()
                .sheet("Forecast Covariance", LABELS, "PARKA-07|90000", "SCARF-02|0|62500", "GLOVE-11|0|0|10000");
        assertEquals(List.of(), Ask.read(book).warnings());
        assertRefused(book.set("Forecast Covariance!B2", 300), "Products!E2", "takes variances");
    }

    @Test
    void sdsTypedAsVariancesAreWarnedOf() {
        assertWarns(
                withoutSds()
                        .column("Products", "Demand SD|9|9|9")
                        .sheet("Forecast Covariance", LABELS, "PARKA-07|300", "SCARF-02|0|250", "GLOVE-11|0|0|100"),
                "Forecast Covariance!B2",
                "looks like SDs");
    }

    @Test
    void aTypicalErrorIsSplitByTheSetting() {
        Books book =
                withoutSds().setting("Typical forecast error", "30%").setting("Share of error a signal reveals", "64%");
        Demand demand = Ask.products(book).get(0).demand();
        assertEquals(0.8 * 360, demand.forecastSd(), 1e-9);
        assertEquals(0.6 * 360, demand.demandSd(), 1e-9);
    }

    @Test
    void aCommitteeGivesItsMeanAndTwiceItsSpreadAndTypedValuesWin() {
        Books book = withoutSds()
                .set("Products!C2", null)
                .set("Products!C3", null)
                .column("Products", "Forecast SD|||77")
                .sheet(
                        "Committee",
                        "SKU|Ann|Bo|Cy|Average",
                        "PARKA-07|900|1000|1100|1000",
                        "SCARF-02|800|800||800",
                        "GLOVE-11|100|200|300|200");
        List<Product> products = Ask.products(book);
        assertEquals(1000, products.get(0).demand().forecast());
        assertEquals(200, products.get(0).demand().totalSd(), 1e-9);
        assertEquals(0.15 * 800, products.get(1).demand().totalSd(), 1e-9);
        assertEquals(500, products.get(2).demand().forecast());
        assertEquals(77, products.get(2).demand().forecastSd());
        Books result = Books.of(Ask.result(book.bytes()));
        assertEquals(
                "2 forecasters",
                result.find("Assumptions", "SCARF-02").getRow().getCell(9).getStringCellValue());
    }

    /** Twenty rows forecast at 1,000 that missed by this much, over and under by turns. */
    private static Books withHistory(Books book, String sheet, int miss) {
        return book.sheet(
                sheet,
                Stream.concat(
                                Stream.of("SKU|Forecast|Actual"),
                                IntStream.range(0, 20)
                                        .mapToObj(row ->
                                                "OLD" + row + "|1000|" + (row % 2 == 0 ? 1000 + miss : 1000 - miss)))
                        .toArray(String[]::new));
    }

    @Test
    void historyIsReadUnderEitherNameAndTheOlderNameWins() {
        double sdOfTenPercent = 120 * Math.sqrt(20 / 19.0);
        Books both = withHistory(withHistory(withoutSds(), "Sales History", 200), "History", 100);
        assertEquals(sdOfTenPercent, Ask.products(both).get(0).demand().totalSd(), 1e-9);
        assertWarns(both, "Sales History!A1", "Only the first is used");
        assertEquals(
                2 * sdOfTenPercent,
                Ask.products(both.sheet("History", "SKU|Forecast|Actual"))
                        .get(0)
                        .demand()
                        .totalSd(),
                1e-9);
        assertWarns(Books.plain().sheet("Order History", "1"), "Order History!A1", "If it means Sales History");
    }

    @Test
    void biasIsReportedAndCorrectedOnlyWhenAsked() {
        Books book = withoutSds().sheet("Sales History", "SKU|Category|Forecast|Actual");
        for (int row = 1; row <= 40; row++) {
            book.set("Sales History", row, 0, "OLD" + row)
                    .set("Sales History", row, 2, 1000)
                    .set("Sales History", row, 3, row % 2 == 0 ? 700 : 900);
        }
        assertWarns(book, "Sales History!D2", "20% below", "as they stand");
        assertWarns(book, "Sales History!D2", "one season");
        assertEquals(1200, Ask.products(book).get(0).demand().forecast());
        assertEquals(
                1200 * 0.1 * Math.sqrt(40 / 39.0),
                Ask.products(book).get(0).demand().totalSd(),
                1e-6);
        assertEquals(
                960,
                Ask.products(book.setting("Correct forecast bias", "yes"))
                        .get(0)
                        .demand()
                        .forecast(),
                1e-9);
    }
}
