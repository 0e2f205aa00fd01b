package holdback.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.model.Assortment;
import holdback.model.Budget;
import holdback.model.Demand;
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
import holdback.testing.Ask;
import holdback.testing.Cases;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's propositions, and what must hold of every plan. */
class PropertiesTest {
    /** Sampling leaves this share of profit as slack in an inequality. */
    private static final double SLACK = 2e-6;

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    /** Propositions 1 (no budget), 2 (one product) and 6 (several). */
    @ParameterizedTest
    @MethodSource("seeds")
    void profitIsConcaveInTheFirstOrder(int seed) {
        Random random = Cases.seeded(seed);
        Assortment limited = Cases.random(random, seed % 3 == 1 ? 1 : 5, 100);
        Assortment assortment = seed % 3 == 0 ? Cases.withBudget(limited, Cases.NONE) : limited;
        Solver solver = Solver.of(assortment);
        double[] most = solver.singleOrder(assortment.amounts());
        ToDoubleFunction<double[]> profit =
                order -> solver.expect(order, assortment.amounts()).totalProfit();
        for (int trial = 0; trial < 5; trial++) {
            double[] one = Arrays.stream(most)
                    .map(units -> units * Math.sqrt(random.nextDouble()))
                    .toArray();
            double[] other = Arrays.stream(most)
                    .map(units -> units * Math.sqrt(random.nextDouble()))
                    .toArray();
            double atMidpoint = profit.applyAsDouble(IntStream.range(0, one.length)
                    .mapToDouble(i -> (one[i] + other[i]) / 2)
                    .toArray());
            assertTrue(atMidpoint
                    >= (profit.applyAsDouble(one) + profit.applyAsDouble(other)) / 2 - SLACK * Math.abs(atMidpoint));
        }
    }

    /** Proposition 3; and the slope is the budget's value. */
    @ParameterizedTest
    @MethodSource("seeds")
    void profitRisesEverMoreSlowlyWithTheBudget(int seed) {
        Assortment assortment = Cases.random(Cases.seeded(seed), seed % 2 == 0 ? 1 : 8, 100);
        Solver solver = Solver.of(assortment);
        double step = 0.1 * assortment.totalBudget();
        double[] profit = new double[12];
        double[] value = new double[12];
        for (int k = 0; k < profit.length; k++) {
            double[] money = {(4 + k) * step};
            Decision decision = solver.decide(money, null);
            profit[k] = solver.expect(decision.order(), money).totalProfit();
            value[k] = decision.budgetValue()[0];
        }
        for (int k = 1; k < profit.length; k++) {
            double slope = (profit[k] - profit[k - 1]) / step;
            assertTrue(slope >= -SLACK && slope >= value[k] - 0.002 && slope <= value[k - 1] + 0.002, "step " + k);
        }
    }

    /** Proposition 4. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aBudgetThatCoversTheUnlimitedOrderNeverLowersIt(int seed) {
        Assortment assortment = Cases.random(Cases.seeded(seed), 1, 100);
        Plan unlimited = Ask.plan(Cases.withBudget(assortment, Cases.NONE));
        for (double factor : new double[] {1.01, 1.1, 1.3, 2}) {
            assertTrue(Ask.orders(Ask.plan(Cases.withBudget(assortment, factor * unlimited.firstSpend())))[0]
                    >= Ask.orders(unlimited)[0] - 1e-6);
        }
    }

    /** Proposition 5. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aDearerReorderNeverLowersTheFirstOrder(int seed) {
        Assortment assortment = Cases.random(Cases.seeded(seed), 1, 100);
        double before = 0;
        for (double premium : new double[] {0.9, 1, 1.05, 1.2, 1.5, 2, 5}) {
            double order = Ask.orders(Ask.plan(assortment.withProducts(p -> {
                UnitEconomics e = p.economics();
                return p.with(new UnitEconomics(
                        e.price(), e.firstCost(), premium * e.firstCost(), e.salvage(), e.shortagePenalty()));
            })))[0];
            assertTrue(order >= before - 1e-6);
            before = order;
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void currencyAndUnitsChangeNothing(int seed) {
        Assortment assortment = Cases.random(Cases.seeded(seed), 1 + seed, 100);
        assortment = seed % 4 == 3 ? Cases.lognormal(assortment) : assortment;
        double money = seed % 2 == 0 ? 137 : 0.013;
        double units = seed % 3 == 0 ? 1000 : 0.07;
        Plan plan = Ask.plan(assortment);
        Plan scaled = Ask.plan(Cases.withBudget(assortment, assortment.totalBudget() * money * units)
                .withProducts(p -> {
                    UnitEconomics e = p.economics();
                    Demand d = p.demand();
                    return p.with(new UnitEconomics(
                                    money * e.price(),
                                    money * e.firstCost(),
                                    money * e.secondCost(),
                                    money * e.salvage(),
                                    money * e.shortagePenalty()))
                            .with(new Demand(
                                    units * d.forecast(),
                                    units * d.forecastSd(),
                                    units * d.demandSd(),
                                    units * d.signalSd()));
                }));
        assertArrayEquals(
                Ask.orders(plan),
                Arrays.stream(Ask.orders(scaled)).map(order -> order / units).toArray(),
                1e-4);
        assertEquals(plan.profit(), scaled.profit() / (money * units), 1e-7 * plan.profit());
    }

    static IntStream manySeeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("manySeeds")
    void noTermIsEverBrokenAndOneOrderNeverWins(int seed) {
        Random random = Cases.seeded(seed);
        Assortment drawn = Cases.withLimits(
                random, Cases.awkward(random, Cases.random(random, 1 + random.nextInt(14), 40 + 30 * (seed % 7))));
        drawn = seed % 4 == 0
                ? drawn
                : Cases.withLots(drawn, () -> LotSizes.of(1 + random.nextInt(8), 15 * random.nextInt(3)));
        drawn = drawn.withProducts(
                        p -> p.terms().commitment(true) > p.terms().maxFirst() ? p.with(SupplyTerms.NONE) : p)
                .withBudgets(List.of(
                        Budget.main(drawn.totalBudget() * 0.6),
                        new Budget("G", seed % 9 == 0 ? Cases.NONE : drawn.totalBudget() * 0.4)))
                .withProducts(p -> p.inBudget(random.nextInt(3) / 2));
        double[] committed = drawn.commitments();
        Assortment assortment = drawn.withBudgets(List.of(
                Budget.main(Math.max(committed[0], seed % 10 == 3 ? 0 : drawn.amounts()[0])),
                new Budget("G", Math.max(committed[1], drawn.amounts()[1]))));
        Plan plan = Ask.plan(assortment);
        assertTrue(
                plan.profit() >= plan.singleOrderProfit() - 1e-9 * Math.abs(plan.profit()),
                () -> plan.profit() + " against " + plan.singleOrderProfit());
        double[] signal = assortment.column(p -> 2 * p.demand().forecast() * random.nextDouble());
        Plan second = new Planner(
                        new PlanRequest(assortment, new Stage.SecondOrder(new Signals(Ask.orders(plan), signal))),
                        Progress.SILENT)
                .plan();
        for (Plan each : List.of(plan, second)) {
            each.budgetPlans()
                    .forEach(share -> assertTrue(
                            share.firstSpend() + share.secondSpend()
                                    <= share.budget().amount() * (1 + 1e-9),
                            share::toString));
        }
        for (PlanLine line : plan.lines()) {
            SupplyTerms terms = line.product().terms();
            assertAllowed(line.firstOrder(), terms.minFirst(), terms.maxFirst(), terms, assortment.rounded());
            assertAllowed(line.singleOrder(), terms.minFirst(), terms.maxFirst(), terms, assortment.rounded());
        }
        second.lines()
                .forEach(line -> assertAllowed(
                        line.secondOrder(),
                        0,
                        line.product().terms().maxSecond(),
                        line.product().terms(),
                        assortment.rounded()));
    }

    private static void assertAllowed(double units, double least, double most, SupplyTerms terms, boolean rounded) {
        assertTrue(units >= least && units <= most, units + " against " + terms);
        assertTrue(
                !rounded
                        || units == 0
                        || (units >= terms.lots().least()
                                && units % terms.lots().pack() == 0),
                units + " against " + terms);
    }
}
