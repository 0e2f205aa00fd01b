package holdback.planning;

import static holdback.testing.Ask.assertWarns;
import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.testing.Ask;
import holdback.testing.Books;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Early Sales without a calendar. The figures are worked by hand from the normal update. */
class EarlySalesTest {
    private static Books books(String... signals) {
        return Books.empty()
                .sheet(
                        "Products",
                        "SKU|Forecast|Forecast SD|Demand SD|Price|First Cost|Second Cost|Salvage",
                        "A|1000|300|100|50|20|30|10")
                .sheet("Settings", "Setting|Value", "Budget|unlimited", "Round orders|no")
                .sheet(
                        "Signals",
                        Stream.concat(Stream.of("SKU|Ordered|Early Sales|Share of Season|Signal"), Stream.of(signals))
                                .toArray(String[]::new));
    }

    private static List<PlanLine> lines(Books books) {
        return new Planner(Ask.read(books).request(), Progress.SILENT).plan().lines();
    }

    private static Books six(String first) {
        Books books = books(first, "B|700|260|20%", "C|700|260|20%", "D|700|260|20%", "E|700|260|20%", "F|700|260|20%")
                .setting("Demand distribution", "lognormal")
                .setting("Correlation within category", 0.5);
        return books.sheet(
                "Products",
                Stream.concat(
                                Stream.of("SKU|Forecast|Forecast SD|Demand SD|Price|First Cost|Second Cost|Salvage"),
                                Stream.of("A", "B", "C", "D", "E", "F").map(sku -> sku + "|1000|300|100|50|20|30|10"))
                        .toArray(String[]::new));
    }

    /** The gain is 300² / (300² + 100² / 0.8), and the reorder's fractile is a half. */
    @Test
    void theyAreSold() {
        PlanLine line = lines(books("A|1300|1280|80%")).get(0);
        double toCome = 0.2 * (1000 + 600 * 90_000 / 102_500.0);
        assertEquals(1280 + toCome, line.forecast(), 1e-6);
        assertEquals(toCome - 20, line.secondOrder(), 1e-6);
        assertEquals(Math.sqrt(0.04 * 90_000 * 12_500 / 102_500.0 + 0.2 * 10_000), line.sd(), 1e-6);
        assertEquals(1280 + toCome - line.sd() / Math.sqrt(2 * Math.PI), line.sales(), 1e-3);
        assertEquals(
                50 * line.sales() + 10 * line.leftover() - 20 * 1300 - 30 * line.secondOrder(), line.profit(), 1e-6);
    }

    @Test
    void anEarlyReadWeighsLess() {
        assertEquals(
                80 + 0.95 * (1000 + 600 * 90_000 / 290_000.0),
                lines(books("A|1300|80|5%")).get(0).forecast(),
                1e-6);
    }

    /** Sales of 500 are the mean of what half a season brings, so demand beyond them is half a normal's. */
    @Test
    void salesThatReachTheStockAreALowerBound() {
        Books books = books("A|500|500|50%");
        double beyond = Math.sqrt(110_000 * 2 / Math.PI);
        assertEquals(
                1000 + 0.5 * beyond + 0.5 * beyond * 90_000 / 110_000,
                lines(books).get(0).forecast(),
                1);
        assertWarns(books, "Signals!C2", "sold out");
    }

    @Test
    void underLognormalOneZeroHardlyMovesItsNeighbours() {
        double usual = lines(six("A|700|200|20%")).get(1).secondOrder();
        assertEquals(usual, lines(six("A|700|0|20%")).get(1).secondOrder(), 0.2 * usual);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "lognormal"})
    void aProductForecastAtNothingFollowsItsSales(String distribution) {
        PlanLine line = lines(books("A|150|100|20%")
                        .set("Products!B2", 0)
                        .set("Products!C2", 0)
                        .set("Products!D2", 0)
                        .setting("Demand distribution", distribution))
                .get(0);
        assertEquals(500, line.forecast(), 1e-6);
        assertEquals(350, line.secondOrder(), 1e-6);
    }

    @Test
    void nothingIsReorderedOnceTheSeasonIsOver() {
        PlanLine line = lines(books("A|1300|1280|100%")).get(0);
        assertEquals(0, line.secondOrder());
        assertEquals(50 * 1280 + 10 * 20 - 20 * 1300, line.profit(), 1e-6);
    }
}
