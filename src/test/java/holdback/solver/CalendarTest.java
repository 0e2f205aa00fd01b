package holdback.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import holdback.model.Assortment;
import holdback.model.Budget;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.model.LotSizes;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.model.SalesCurve;
import holdback.model.SeasonCalendar;
import holdback.model.SeasonToDate;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import holdback.planning.Analysis;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.planning.Planner;
import holdback.planning.Progress;
import holdback.testing.Ask;
import holdback.testing.Cases;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A season in which early sales are sold and the reorder takes weeks, against solved cases and a plain simulation. */
class CalendarTest {
    private static final double[] CURVE = {0.03, 0.08, 0.11, 0.12, 0.12, 0.11, 0.1, 0.09, 0.08, 0.07, 0.05, 0.04};

    static Stream<JsonNode> solvedCases() throws IOException {
        return new ObjectMapper()
                .readTree(CalendarTest.class.getResource("/calendar.json").openStream())
                .get("cases")
                .valueStream();
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    private static double[] numbers(JsonNode solved, String key) {
        return solved.get(key).valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private static Assortment timed(List<Product> products, double budget, int[] category, int week, int[] lead) {
        return new Assortment(
                        products,
                        List.of(Budget.main(budget)),
                        new Correlation.ByCategory(category, new double[] {0.5, 0.5}, 0.2),
                        Correlation.none(products.size()),
                        Distribution.NORMAL,
                        false)
                .withCalendar(new SeasonCalendar(
                        Arrays.stream(lead)
                                .mapToObj(weeks -> new SeasonCalendar.Timing(SalesCurve.of(CURVE), weeks, false))
                                .toList(),
                        OptionalInt.of(week),
                        List.of()));
    }

    private static Assortment assortment(JsonNode solved) {
        Function<String, int[]> whole = key -> Arrays.stream(numbers(solved, key))
                .mapToInt(number -> (int) number)
                .toArray();
        List<Product> products = IntStream.range(0, solved.get("price").size())
                .mapToObj(i -> {
                    ToDoubleFunction<String> figure = key -> numbers(solved, key)[i];
                    return new Product(
                            "P" + i,
                            "",
                            "",
                            new Demand(
                                    figure.applyAsDouble("forecast"),
                                    figure.applyAsDouble("forecastSd"),
                                    figure.applyAsDouble("demandSd"),
                                    0),
                            new UnitEconomics(
                                    figure.applyAsDouble("price"),
                                    figure.applyAsDouble("cost1"),
                                    figure.applyAsDouble("cost2"),
                                    figure.applyAsDouble("salvage"),
                                    0),
                            SupplyTerms.NONE,
                            0);
                })
                .toList();
        assertArrayEquals(CURVE, numbers(solved, "curve"));
        return timed(
                products,
                solved.get("budget").asDouble(),
                whole.apply("category"),
                solved.get("week").asInt(),
                whole.apply("lead"));
    }

    /** With stock, caps, penalties, cheap reorders, no wait and long ones, and tight and unlimited budgets. */
    private static Assortment random(int seed) {
        Random random = Cases.seeded(seed);
        List<Product> products = IntStream.rangeClosed(0, seed % 4)
                .mapToObj(i -> {
                    double forecast = 300 + random.nextInt(1500);
                    double cost = 10 + 30 * random.nextDouble();
                    return new Product(
                            "P" + i,
                            "",
                            "",
                            new Demand(
                                    forecast,
                                    forecast * random.nextDouble(0.15, 0.33),
                                    forecast * random.nextDouble(0.04, 0.2),
                                    0),
                            new UnitEconomics(
                                    cost * random.nextDouble(1.9, 3.2),
                                    cost,
                                    cost * random.nextDouble(0.98, 1.2),
                                    cost * random.nextDouble(0.2, 0.6),
                                    random.nextInt(3) == 0 ? 3 : 0),
                            new SupplyTerms(
                                    random.nextInt(4) == 0 ? 100 : 0,
                                    0,
                                    Double.POSITIVE_INFINITY,
                                    random.nextInt(4) == 0 ? 0.3 * forecast : Double.POSITIVE_INFINITY,
                                    LotSizes.UNITS),
                            0);
                })
                .toList();
        double cost = products.stream()
                .mapToDouble(product ->
                        product.demand().forecast() * product.economics().firstCost())
                .sum();
        return timed(
                products,
                seed % 5 == 0 ? Double.POSITIVE_INFINITY : cost * random.nextDouble(0.75, 1.4),
                random.ints(products.size(), 0, 2).toArray(),
                random.nextInt(1, 6),
                random.ints(products.size(), 0, seed % 3 == 0 ? 2 : 8).toArray());
    }

    private static void assertAgreesWithPlainSeasons(Assortment assortment) {
        SeasonCalendar calendar = assortment.calendar().orElseThrow();
        PlainSeasons plain = new PlainSeasons(
                assortment,
                CURVE,
                calendar.reorderWeek().orElseThrow(),
                calendar.timings().stream()
                        .mapToInt(SeasonCalendar.Timing::leadTime)
                        .toArray(),
                8192);
        Plan plan = Ask.plan(assortment);
        double earned = plain.profit(Ask.orders(plan));
        assertEquals(earned, plan.profit(), 0.005 * earned, "the promise");
        assertEquals(plain.bestProfit(Ask.orders(plan)), earned, 0.001 * earned, "the first order");
    }

    @ParameterizedTest
    @MethodSource("solvedCases")
    void theSolvedFirstOrdersAndProfitsAreMet(JsonNode solved) {
        Assortment assortment = assortment(solved);
        Plan plan = Ask.plan(assortment);
        double[] expected = numbers(solved, "firstOrder");
        assertAgreesWithPlainSeasons(assortment);
        IntStream.range(0, expected.length)
                .forEach(i -> assertEquals(expected[i], plan.lines().get(i).firstOrder(), 0.02 * expected[i]));
        assertEquals(solved.get("simulatedProfit").asDouble(), plan.profit(), 0.005 * plan.profit());
    }

    @ParameterizedTest
    @MethodSource("solvedCases")
    void theSolvedReordersAreMet(JsonNode solved) {
        Assortment assortment = assortment(solved);
        int week = solved.get("week").asInt();
        double[] first = numbers(solved, "firstOrder");
        double[] sold = numbers(solved, "salesToDate");
        List<SeasonToDate.Position> positions = IntStream.range(0, first.length)
                .mapToObj(i -> new SeasonToDate.Position(
                        IntStream.range(0, week)
                                .mapToObj(t -> new SeasonToDate.Stretch(CURVE[t], t == 0 ? sold[i] : 0, false))
                                .toList(),
                        first[i] - sold[i],
                        List.of(),
                        first[i] * numbers(solved, "cost1")[i]))
                .toList();
        Stage stage = new Stage.SecondOrder(
                new Signals(first, assortment.column(product -> Double.NaN)),
                Optional.of(new SeasonToDate(OptionalInt.of(week), positions)));
        Plan plan = new Planner(new PlanRequest(assortment, stage), Progress.SILENT).plan();
        assertArrayEquals(
                numbers(solved, "reorder"),
                plan.lines().stream().mapToDouble(PlanLine::secondOrder).toArray(),
                0.2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void firstOrdersAreTheBestAndThePromiseIsKept(int seed) {
        assertAgreesWithPlainSeasons(random(seed));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSeasonsOfRiskEarnThePromiseAndAShorterWaitNeverEarnsLess(int seed) {
        Assortment normal = random(seed);
        Planner planner = new Planner(
                PlanRequest.of(new Assortment(
                        normal.products(),
                        normal.budgets(),
                        normal.forecastCorrelation(),
                        normal.demandCorrelation(),
                        seed % 4 < 2 ? Distribution.NORMAL : Distribution.LOGNORMAL,
                        false,
                        normal.calendar())),
                Progress.SILENT);
        Analysis analysis = planner.analysis();
        double promise = planner.plan().profit();
        assertEquals(
                promise,
                Arrays.stream(analysis.risk().plan().profits()).average().orElseThrow(),
                0.01 * promise);
        List<Analysis.Variant> faster = analysis.timing().orElseThrow().byLeadTime();
        IntStream.range(1, faster.size())
                .forEach(k ->
                        assertTrue(faster.get(k).profit() >= faster.get(k - 1).profit() - 1e-4 * promise));
    }

    @ParameterizedTest
    @MethodSource("solvedCases")
    void noTypedWeekBeatsTheBest(JsonNode solved) {
        Assortment assortment = assortment(solved);
        SeasonCalendar calendar = assortment.calendar().orElseThrow();
        double best = Ask.plan(
                        assortment.withCalendar(new SeasonCalendar(calendar.timings(), OptionalInt.empty(), List.of())))
                .profit();
        IntStream.rangeClosed(1, CURVE.length)
                .forEach(week -> assertTrue(
                        Ask.plan(assortment.withCalendar(calendar.reorderingIn(week)))
                                        .profit()
                                <= best * 1.0001,
                        "week " + week));
    }

    @ParameterizedTest
    @MethodSource("solvedCases")
    void aReorderThatWouldLandAfterTheSeasonLeavesTheSingleOrder(JsonNode solved) {
        Assortment assortment = assortment(solved);
        Plan plan = Ask.plan(
                assortment.withCalendar(assortment.calendar().orElseThrow().reorderingIn(11)));
        Assortment untimed = new Assortment(
                assortment.products(),
                assortment.budgets(),
                assortment.forecastCorrelation(),
                assortment.demandCorrelation(),
                Distribution.NORMAL,
                false);
        assertEquals(0, plan.secondSpend());
        assertEquals(Ask.plan(untimed).singleOrderProfit(), plan.profit(), 1e-6);
    }

    /** The simulated reorder comes in lots too, so a plan in small packs must earn nearly the continuous one's profit. */
    @ParameterizedTest
    @MethodSource("solvedCases")
    void packsAndMoqsHoldAndCostLittle(JsonNode solved) {
        Assortment continuous = assortment(solved);
        Plan plan = Ask.plan(continuous
                .withRounding(true)
                .withProducts(product -> product.with(new SupplyTerms(
                        0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, LotSizes.of(6, 24)))));
        plan.lines().forEach(line -> assertEquals(0, line.firstOrder() % 6));
        assertTrue(plan.firstSpend() + plan.secondSpend() <= plan.budget());
        assertEquals(solved.get("simulatedProfit").asDouble(), plan.profit(), 0.005 * plan.profit());
    }

    /** Without correlation across them, groups neither share money nor learn from each other. */
    @Test
    void groupsAreEachPlannedAsIfAlone() {
        List<Product> products = random(3).products();
        int[] lead = {1, 3, 0, 5};
        Function<List<Integer>, Assortment> of = members -> timed(
                        members.stream().map(products::get).toList(),
                        30_000.0 * members.size(),
                        new int[members.size()],
                        3,
                        members.stream().mapToInt(i -> lead[i]).toArray())
                .withCorrelations(Correlation.none(members.size()), Correlation.none(members.size()));
        Assortment grouped = of.apply(List.of(0, 1, 2, 3))
                .withBudgets(List.of(Budget.main(60_000), new Budget("Other", 60_000)))
                .withProducts(product -> product.inBudget(products.indexOf(product) / 2));
        double apart = Ask.plan(of.apply(List.of(0, 1))).profit()
                + Ask.plan(of.apply(List.of(2, 3))).profit();
        assertEquals(apart, Ask.plan(grouped).profit(), 1e-4 * apart);
    }

    @ParameterizedTest
    @MethodSource("solvedCases")
    void aFullMatrixGivesWhatItsCategoriesDo(JsonNode solved) {
        Assortment assortment = assortment(solved);
        double[][] matrix = IntStream.range(0, assortment.size())
                .mapToObj(i -> IntStream.range(0, assortment.size())
                        .mapToDouble(j -> assortment.forecastCorrelation().between(i, j))
                        .toArray())
                .toArray(double[][]::new);
        double expected = Ask.plan(assortment).profit();
        assertEquals(
                expected,
                Ask.plan(assortment.withCorrelations(new Correlation.Matrix(matrix), assortment.demandCorrelation()))
                        .profit(),
                1e-4 * expected);
    }
}
