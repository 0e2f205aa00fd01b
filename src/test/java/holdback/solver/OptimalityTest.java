package holdback.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.model.Assortment;
import holdback.model.LotSizes;
import holdback.model.PlanRequest;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.planning.Planner;
import holdback.planning.Progress;
import holdback.planning.Risk;
import holdback.testing.Ask;
import holdback.testing.Cases;
import holdback.testing.PlainModel;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against {@link PlainModel}: a brute-force search, and a simulation of whole seasons. */
class OptimalityTest {
    static IntStream seeds() {
        return IntStream.range(0, 14);
    }

    /** Mixes in awkward products, stock and limits, and lognormal demand. */
    private static Assortment mixed(int seed, int size, double units) {
        Random random = Cases.seeded(seed);
        Assortment assortment = Cases.random(random, size, units);
        assortment = seed % 2 == 1 && size > 1 ? Cases.awkward(random, assortment) : assortment;
        assortment = seed % 3 == 1 ? Cases.withLimits(random, assortment) : assortment;
        return seed % 5 == 2 ? Cases.lognormal(assortment) : assortment;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void bruteForceFindsNothingBetter(int seed) {
        assertOptimal(mixed(seed, 1 + seed % 4, 100), 2048);
    }

    /** Every scenario just affords the capped, cheap reorder, so the multiplier jumps at the optimum. */
    @Test
    void aJumpInTheMultiplierDoesNotStallTheSearch() {
        assertOptimal(
                Cases.of(
                        5960,
                        Cases.product("A", 65, 10, 3, new UnitEconomics(78, 30, 42, 3, 8))
                                .with(new SupplyTerms(8, 0, 68, 20, LotSizes.UNITS)),
                        Cases.product("B", 137, 18, 15, new UnitEconomics(49, 24, 22, -2, 0))
                                .with(new SupplyTerms(0, 0, Cases.NONE, 21, LotSizes.UNITS)),
                        Cases.product("C", 109, 36, 9, new UnitEconomics(76, 45, 56, 6, 0))),
                2048);
    }

    @Test
    void certainDemandBesidePerfectSignalsDoesNotStallTheSearch() {
        assertOptimal(
                Cases.of(
                        95_000,
                        Cases.product("A", 1270, 0, 0, new UnitEconomics(38, 23, 27, 6, 0)),
                        Cases.product("B", 1230, 0, 0, new UnitEconomics(65, 36, 40, 20, 7)),
                        Cases.product("C", 1160, 250, 0, new UnitEconomics(17, 8.7, 11, 0, 0)),
                        Cases.product("D", 1380, 185, 0, new UnitEconomics(56, 29, Cases.NONE, 10, 0))),
                1024);
    }

    @Test
    void certainDemandIsBoughtInOrderOfItsReturn() {
        Plan plan = Ask.plan(Cases.of(
                1500,
                Cases.product("A", 100, 0, 0, new UnitEconomics(30, 10, 12, 0, 0)),
                Cases.product("B", 100, 0, 0, new UnitEconomics(20, 10, 11, 0, 0))));
        assertArrayEquals(new double[] {100, 50}, Ask.orders(plan), 1e-4);
        assertEquals(2500, plan.profit(), 1e-3);
        assertEquals(1, plan.marginalBudget().value(), 1e-3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void reportedProfitIsTheTruth(int seed) {
        Assortment assortment = mixed(seed, 3 + seed, 500);
        Plan plan = Ask.plan(assortment);
        PlainModel model = new PlainModel(assortment);
        double truth = model.profit(Ask.orders(plan), model.scenarios(1 << 14));
        assertEquals(truth, plan.profit(), 0.0005 * truth);
    }

    /** The simulation's own standard error is about a third of the 0.05% allowed. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void wholeSeasonsEarnWhatIsReportedAndSpreadAsRiskSays(int seed) {
        Assortment assortment = mixed(seed, 6, 500);
        Planner planner = new Planner(PlanRequest.of(assortment), Progress.SILENT);
        double[] seasons = new PlainModel(assortment).seasons(Ask.orders(planner.plan()), 600_000, seed);
        double mean = Arrays.stream(seasons).average().orElseThrow();
        assertEquals(mean, planner.plan().profit(), 0.0005 * mean);
        Arrays.sort(seasons);
        Risk.Spread spread = planner.analysis().risk().plan();
        double range = seasons[570_000] - seasons[30_000];
        for (double share : new double[] {0.05, 0.5, 0.95}) {
            assertEquals(seasons[(int) (share * seasons.length)], spread.percentile(share), 0.025 * range);
        }
        assertEquals(Arrays.stream(seasons, 0, 30_000).average().orElseThrow(), spread.meanOfWorst(0.05), 0.03 * range);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lotsComeWithinATenthOfAPercentOfExhaustiveSearch(int seed) {
        Random random = Cases.seeded(100 + seed);
        Assortment assortment = Cases.withLots(
                Cases.random(random, 1 + seed % 3, 60),
                () -> LotSizes.of(
                        new int[] {4, 6, 10, 12, 24}[random.nextInt(5)],
                        new int[] {0, 0, 15, 30, 50}[random.nextInt(5)]));
        Plan plan = Ask.plan(assortment);
        PlainModel model = new PlainModel(assortment);
        double[][] scenarios = model.scenarios(1024);
        double best = model.exhaust(scenarios);
        assertEquals(best, model.profit(Ask.orders(plan), scenarios), 0.001 * best);
        assertEquals(model.profit(Ask.orders(plan), model.scenarios(1 << 15)), plan.profit(), 0.0005 * best);
    }

    /** No change to two products improves on the runner-up here, which earns 1% less. */
    @Test
    void lotsAreSearchedBeyondPairsOfProducts() {
        Random random = Cases.seeded(15);
        Assortment assortment = Cases.withLots(
                Cases.random(random, 5, 50),
                () -> LotSizes.of(
                        new int[] {12, 20, 24}[random.nextInt(3)], new int[] {0, 15, 20, 30, 45}[random.nextInt(5)]));
        PlainModel model = new PlainModel(assortment);
        double[][] scenarios = model.scenarios(256);
        double best = model.exhaust(scenarios);
        assertEquals(best, model.profit(Ask.orders(Ask.plan(assortment)), scenarios), 0.001 * best);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void ordinaryPacksCostUnderHalfAPercent(int seed) {
        Random random = Cases.seeded(seed);
        Assortment continuous = Cases.random(random, 30, 1000);
        double best = Ask.plan(continuous).profit();
        assertEquals(
                best,
                Ask.plan(Cases.withLots(continuous, () -> LotSizes.of(6 * (1 + random.nextInt(4)), 0)))
                        .profit(),
                0.005 * best);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSecondOrderIsTheBestThatTheMoneyAllows(int seed) {
        Random random = Cases.seeded(seed);
        Assortment continuous = Cases.withLimits(random, Cases.random(random, 4, 80));
        Assortment assortment = seed % 2 == 0
                ? continuous
                : Cases.withLots(continuous, () -> LotSizes.of(1 + random.nextInt(6), 10 * random.nextInt(3)));
        double[] forecast = assortment.column(p -> p.demand().forecast());
        double share = 0.8 * Math.min(1, assortment.totalBudget() / assortment.firstSpend(forecast)[0]);
        double[] ordered =
                Arrays.stream(forecast).map(units -> Math.floor(share * units)).toArray();
        double[] signal = Arrays.stream(forecast)
                .map(units -> units * (0.9 + 0.8 * random.nextDouble()))
                .toArray();
        Plan plan = new Planner(
                        new PlanRequest(assortment, new Stage.SecondOrder(new Signals(ordered, signal))),
                        Progress.SILENT)
                .plan();
        double[] expected = new PlainModel(assortment)
                .secondOrder(
                        ordered,
                        plan.lines().stream().mapToDouble(PlanLine::forecast).toArray());
        assertArrayEquals(
                expected,
                plan.lines().stream().mapToDouble(PlanLine::secondOrder).toArray(),
                1e-3);
    }

    /** Spend falls from 48 to 0 between two neighbouring doubles of the multiplier. */
    @Test
    void theSecondOrderSpendsWhatIsLeftWhereSpendJumps() {
        Assortment assortment = Cases.of(110, Cases.product("A", 32, 0, 0.63, new UnitEconomics(20, 5, 7, 1, 2)));
        Signals signals = new Signals(new double[] {20}, new double[] {32});
        assertEquals(
                10,
                new Planner(new PlanRequest(assortment, new Stage.SecondOrder(signals)), Progress.SILENT)
                        .plan()
                        .secondSpend(),
                1e-9);
    }

    private static void assertOptimal(Assortment assortment, int count) {
        double[] order = Ask.orders(Ask.plan(assortment));
        PlainModel model = new PlainModel(assortment);
        double[][] scenarios = model.scenarios(count);
        double best = model.climb(order, scenarios);
        assertEquals(best, model.profit(order, scenarios), 0.00002 * Math.abs(best));
    }
}
