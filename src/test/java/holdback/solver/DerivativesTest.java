package holdback.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.forecast.DemandModel;
import holdback.forecast.ScenarioGenerator;
import holdback.forecast.Scenarios;
import holdback.model.Assortment;
import holdback.model.Distribution;
import holdback.model.LotSizes;
import holdback.model.PlanRequest;
import holdback.model.SupplyTerms;
import holdback.testing.Cases;
import holdback.testing.PlainModel;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every derivative that the solver uses, against central differences of the function that it belongs to. */
class DerivativesTest {
    /**
     * Closed forms are good to about 1e-10 of an SD, and differences over this share of an SD have a truncation error of
     * about its square.
     */
    private static final double FINE_STEP = 2e-4;

    private static final double EXACT = 1e-6;

    /** A sampled gradient is piecewise smooth, so its differences must span many scenarios. */
    private static final double COARSE_STEP = 0.02;

    /** As a share of a unit's cost. A gradient this far out moves the optimum's profit by about its square. */
    private static final double SAMPLED_GRADIENT = 1e-3;

    /** Curvature only sets the length of a step, which the line search checks. */
    private static final double SAMPLED_CURVATURE = 0.03;

    private static final int SCENARIOS = 1 << 14;
    private static final int GRID_NODES = 1024;

    static Stream<Arguments> cases() {
        return Arrays.stream(Distribution.values())
                .flatMap(distribution -> IntStream.range(0, 4).mapToObj(seed -> Arguments.of(distribution, seed)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aNewsvendorsMarginalValueIsTheSlopeOfItsValue(Distribution distribution, int seed) {
        Example example = new Example(distribution, seed, true);
        for (int i = 0; i < example.size; i++) {
            ProductProblem product = example.products[i];
            Newsvendor reorder = product.reorder(example.order[i], example.random.nextGaussian());
            double units = product.distribution().sd() * example.random.nextDouble();
            assertEquals(
                    slope(reorder::value, units, FINE_STEP * reorder.approximateSd()),
                    reorder.marginalValue(units) - reorder.cost(),
                    EXACT * product.economics().mismatchCost());
        }
    }

    /** The highest multiplier rules out a reorder for some products. */
    @ParameterizedTest
    @MethodSource("cases")
    void theClosedFormsSlopeAndCurvatureHoldAtAnyMultiplier(Distribution distribution, int seed) {
        Example example = new Example(distribution, seed, true);
        for (int i = 0; i < example.size; i++) {
            ProductProblem product = example.products[i];
            double order = example.order[i];
            double step = FINE_STEP * product.distribution().sd();
            double tolerance = EXACT * product.economics().mismatchCost();
            for (double multiplier : new double[] {0, 0.2, 1}) {
                DoubleFunction<ClosedForm> at =
                        units -> new ClosedForm(product, units, product.maxReorder(), multiplier);
                DoubleUnaryOperator lagrangian = units -> profit(product, units, at.apply(units))
                        - multiplier * product.reorderCost() * at.apply(units).reorder();
                assertEquals(
                        slope(lagrangian, order, step), at.apply(order).marginalValue() - product.cost(), tolerance);
                assertEquals(
                        -slope(units -> at.apply(units).marginalValue(), order, step),
                        at.apply(order).curvature(),
                        tolerance / product.distribution().sd());
            }
        }
    }

    /** A further unit now also lowers the reorder that the money left can buy. */
    @ParameterizedTest
    @MethodSource("cases")
    void theClosedFormsSlopeHoldsUnderABudgetOfItsOwn(Distribution distribution, int seed) {
        Example example = new Example(distribution, seed, true);
        for (int i = 0; i < example.size; i++) {
            ProductProblem product = example.products[i];
            double sd = product.distribution().sd();
            for (double affordable : new double[] {0.1 * sd, sd, Cases.NONE}) {
                double money =
                        product.cost() * example.order[i] + product.economics().secondCost() * affordable;
                assertEquals(
                        slope(
                                units -> profit(product, units, ClosedForm.within(product, units, money)),
                                example.order[i],
                                FINE_STEP * sd),
                        ClosedForm.slope(product, example.order[i], money),
                        EXACT * product.economics().mismatchCost());
            }
        }
    }

    /** Caps are left out: see the limit that {@link ClosedForm#solve} states. */
    @ParameterizedTest
    @MethodSource("cases")
    void theClosedFormsMultiplierIsTheSlopeOfTheBestProfit(Distribution distribution, int seed) {
        for (ProductProblem product : new Example(distribution, seed, false).products) {
            DoubleUnaryOperator best = money -> {
                double order = ClosedForm.solve(product, money).units()[0];
                return profit(product, order, ClosedForm.within(product, order, money));
            };
            for (double share : new double[] {0.3, 0.7, 1}) {
                double money = share * product.moneyScale();
                assertEquals(
                        slope(
                                best,
                                money,
                                FINE_STEP
                                        * product.cost()
                                        * product.distribution().sd()),
                        ClosedForm.solve(product, money).multiplier(),
                        EXACT * product.economics().mismatchCost() / product.cost());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theSampledGradientIsTheSlopeOfProfit(Distribution distribution, int seed) {
        Example example = new Example(distribution, seed, true);
        DerivativeEstimator estimator = example.estimator();
        for (double money : new double[] {example.money, Cases.NONE}) {
            Derivatives derivatives = estimator.at(example.order, example.left(example.order, money));
            assertEquals(Double.isFinite(money), derivatives.multiplier() > 0.01, "whether the budget binds");
            for (int i = 0; i < example.size; i++) {
                assertEquals(
                        example.partial(order -> estimator.profit(order, example.left(order, money)), i),
                        derivatives.gradient()[i],
                        SAMPLED_GRADIENT * example.products[i].cost());
            }
        }
    }

    /** {@link PlainModel} shares no code with the solver, so a slip in both profit and gradient would show here. */
    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "LOGNORMAL"})
    void theSampledGradientIsTheSlopeOfAnIndependentModel(Distribution distribution) {
        Example example = new Example(distribution, 7, true);
        PlainModel model = new PlainModel(Cases.withBudget(example.assortment, example.money));
        double[][] scenarios = model.scenarios(SCENARIOS);
        Derivatives derivatives = example.estimator().at(example.order, example.left(example.order, example.money));
        for (int i = 0; i < example.size; i++) {
            assertEquals(
                    example.partial(order -> model.profit(order, scenarios), i),
                    derivatives.gradient()[i],
                    SAMPLED_GRADIENT * example.products[i].cost());
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theSampledMultiplierIsTheSlopeOfProfitInTheMoneyLeft(Distribution distribution, int seed) {
        Example example = new Example(distribution, seed, true);
        DerivativeEstimator estimator = example.estimator();
        double left = example.left(example.order, example.money);
        assertEquals(
                slope(money -> estimator.profit(example.order, money), left, COARSE_STEP * left),
                estimator.at(example.order, left).multiplier(),
                SAMPLED_GRADIENT);
    }

    /** With no budget the products are independent, and the Hessian is its diagonal. */
    @ParameterizedTest
    @MethodSource("cases")
    void theSampledCurvatureIsTheSlopeOfTheGradient(Distribution distribution, int seed) {
        assertDiagonalOfHessian(new Example(distribution, seed, false), Cases.NONE);
    }

    /** Only for normal demand: see {@link MarginalValues.Sums#curvature}. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theSampledCurvatureAllowsForCaps(int seed) {
        assertDiagonalOfHessian(new Example(Distribution.NORMAL, seed, true), Cases.NONE);
    }

    /**
     * Under a budget the model is exact on the diagonal only. Caps are left out: they make the multiplier jump, which no
     * curvature describes, and which the trust region is for.
     */
    @ParameterizedTest
    @MethodSource("cases")
    void theModelsDiagonalHoldsUnderABindingBudget(Distribution distribution, int seed) {
        Example example = new Example(distribution, seed, false);
        assertDiagonalOfHessian(example, example.money);
        DerivativeEstimator estimator = example.estimator();
        double left = example.left(example.order, example.money);
        double expected = -slope(money -> estimator.at(example.order, money).multiplier(), left, COARSE_STEP * left);
        assertTrue(expected > 0);
        assertEquals(expected, estimator.at(example.order, left).multiplierSlope(), SAMPLED_CURVATURE * expected);
    }

    private static void assertDiagonalOfHessian(Example example, double money) {
        DerivativeEstimator estimator = example.estimator();
        Derivatives derivatives = estimator.at(example.order, example.left(example.order, money));
        IntStream.range(0, example.size).forEach(i -> {
            double expected = -example.partial(
                    order -> estimator.at(order, example.left(order, money)).gradient()[i], i);
            double rankOne =
                    derivatives.multiplierSlope() * Math.pow(derivatives.netCost()[i], 2);
            assertEquals(expected, derivatives.curvature()[i] + rankOne, SAMPLED_CURVATURE * expected);
        });
    }

    private static double profit(ProductProblem product, double order, ClosedForm form) {
        return product.profit(order, form.reorder(), form.lostSales());
    }

    private static double slope(DoubleUnaryOperator function, double at, double step) {
        return (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
    }

    /**
     * Five products at an order near their forecasts, and money that often falls short of their reorders. The first and
     * third have stock, the second and third may have a cap, and the last cannot be reordered.
     */
    private static final class Example {
        final int size = 5;
        final Random random;
        final Assortment assortment;
        final DemandModel demandModel;
        final ProductProblem[] products = new ProductProblem[size];
        final double[] order;
        final double money;

        Example(Distribution distribution, int seed, boolean caps) {
            random = Cases.seeded(seed);
            Assortment plain = Cases.withDistribution(Cases.random(random, size, 100), distribution);
            double[] onHand = {20, 0, 15, 0, 0};
            double[] cap = {Cases.NONE, caps ? 8 : Cases.NONE, caps ? 15 : Cases.NONE, Cases.NONE, 0};
            assortment = plain.withProducts(product -> {
                int i = plain.products().indexOf(product);
                return product.with(new SupplyTerms(onHand[i], 0, Cases.NONE, cap[i], LotSizes.UNITS));
            });
            demandModel = DemandModel.awaitingSignals(assortment);
            Arrays.setAll(products, i -> ProductProblem.of(PlanRequest.of(assortment), demandModel, i));
            order = assortment.column(product -> product.demand().forecast() * (0.85 + 0.15 * random.nextDouble())
                    - product.terms().onHand());
            money = 1.08 * assortment.firstSpend(order)[0];
        }

        DerivativeEstimator estimator() {
            Scenarios scenarios = new ScenarioGenerator(demandModel, SCENARIOS, 1)
                    .forProducts(
                            IntStream.range(0, size).toArray(),
                            assortment.column(product -> product.economics().secondCost()));
            return new DerivativeEstimator(products, new MultiplierGrid(products, GRID_NODES), scenarios);
        }

        double left(double[] first, double budget) {
            return budget - assortment.firstSpend(first)[0];
        }

        double partial(ToDoubleFunction<double[]> function, int product) {
            DoubleUnaryOperator along = units -> {
                double[] moved = order.clone();
                moved[product] = units;
                return function.applyAsDouble(moved);
            };
            return slope(
                    along,
                    order[product],
                    COARSE_STEP * products[product].distribution().sd());
        }
    }
}
