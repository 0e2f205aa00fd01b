package holdback.solver;

import holdback.forecast.Parallel;
import holdback.forecast.ScenarioGenerator;
import holdback.forecast.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The items that share one budget. Given the scenarios, pools are independent problems. */
final class BudgetSubproblem {
    /** Lots in the second order that lose less than this share of the money at stake are taken as continuous. */
    private static final double NEGLIGIBLE_LOTS = 5e-5;

    private final int[] members;
    private final ProductProblem[] products;
    private final ProductProblem[] productsInLots;
    private final double[] cost;
    private final SolverEffort effort;
    private final boolean rounded;
    private final boolean reorderable;
    private final boolean reordersInLots;
    private final Lazy<MultiplierGrid> grid;
    private final Lazy<MultiplierGrid> gridInLots;
    private final Lazy<Scenarios> scenarios;
    private final Lazy<Scenarios> lotScenarios;

    BudgetSubproblem(
            int[] members,
            ProductProblem[] products,
            boolean rounded,
            SolverEffort effort,
            Lazy<ScenarioGenerator> generator,
            Lazy<ScenarioGenerator> lotGenerator) {
        this.members = members;
        this.products = products;
        this.effort = effort;
        this.rounded = rounded;
        productsInLots =
                rounded ? Arrays.stream(products).map(ProductProblem::inLots).toArray(ProductProblem[]::new) : products;
        cost = Arrays.stream(products).mapToDouble(ProductProblem::cost).toArray();
        reorderable = Arrays.stream(products).anyMatch(ProductProblem::reorderable);
        double lotLoss =
                Arrays.stream(products).mapToDouble(ProductProblem::lotLoss).sum();
        boolean anyTerms =
                Arrays.stream(products).anyMatch(product -> product.lots().least() > 1);
        reordersInLots = rounded
                && reorderable
                && ((anyTerms && effort.thorough())
                        || lotLoss
                                > NEGLIGIBLE_LOTS
                                        * Arrays.stream(products)
                                                .mapToDouble(ProductProblem::moneyScale)
                                                .sum());
        grid = new Lazy<>(() -> new MultiplierGrid(products, effort.gridNodes()));
        gridInLots = Arrays.equals(products, productsInLots)
                ? grid
                : new Lazy<>(() -> new MultiplierGrid(productsInLots, effort.gridNodes()));
        scenarios = new Lazy<>(() -> scenariosFrom(generator.get()));
        lotScenarios = new Lazy<>(() -> scenariosFrom(lotGenerator.get()));
    }

    int[] members() {
        return members;
    }

    /** Whether the second order is simulated in lots. */
    boolean reordersInLots() {
        return reordersInLots;
    }

    /** The best first order in fractions of units. */
    Allocation continuous(double money, double @Nullable [] start) {
        if (!reorderable) {
            return MultiProductNewsvendor.continuous(newsvendors(products), money);
        }
        if (products.length == 1) {
            return ClosedForm.solve(products[0], money);
        }
        if (Double.isInfinite(money)) {
            return new Allocation(
                    Arrays.stream(products)
                            .mapToDouble(
                                    product -> ClosedForm.solve(product, money).units()[0])
                            .toArray(),
                    0);
        }
        // Each of the three has stretches that use one core, so they are made side by side.
        Lazy<double[]> first = new Lazy<>(() -> start != null ? start : firstGuess(money));
        Parallel.map(3, k -> List.of(scenarios, grid, first).get(k).get());
        return newton(money, OptionalDouble.empty()).from(first.get(), effort.precision());
    }

    /** The order to place, given the continuous optimum. */
    double[] toPlace(Allocation continuous, double money) {
        if (!rounded) {
            return continuous.units();
        }
        if (!reorderable) {
            return MultiProductNewsvendor.refined(newsvendors(productsInLots), money, continuous.units(), effort.beam())
                    .units();
        }
        double[] nearest = nearestLots(continuous.units(), continuous.multiplier(), money);
        if (!reordersInLots) {
            return nearest;
        }
        boolean few = products.length <= 12;
        return lotSearch(money).from(few ? List.of(nearest, single(money)) : List.<double[]>of(nearest));
    }

    /** The best order to place among those that cost {@code spend}, or as near to that as makes sense. */
    double[] bestAtSpend(double spend, double money, double[] start) {
        double[] order = reorderable && products.length > 1
                ? newton(money, OptionalDouble.of(spend))
                        .from(start, effort.precision())
                        .units()
                : MultiProductNewsvendor.continuous(newsvendors(products), spend)
                        .units();
        if (!rounded) {
            return order;
        }
        double allowed = Math.max(spend, leastSpend());
        double[] nearest = nearestLots(order, 0, allowed);
        return reordersInLots ? lotSearch(money).bestAtSpend(allowed, nearest) : nearest;
    }

    /** The best order for a buyer who will not reorder. */
    double[] single(double money) {
        double[] units = MultiProductNewsvendor.continuous(newsvendors(productsInLots), money)
                .units();
        return rounded
                ? MultiProductNewsvendor.refined(newsvendors(productsInLots), money, units, effort.beam())
                        .units()
                : units;
    }

    /** The order with one item's quantity changed, and the others trimmed alike if the money would not cover it. */
    Optional<double[]> withQuantity(double[] order, int product, double units, double money) {
        double[] changed = order.clone();
        double limited = Math.max(productsInLots[product].min(), Math.min(productsInLots[product].max(), units));
        changed[product] = rounded ? productsInLots[product].lots().atLeast(limited) : limited;
        double excess = Derivatives.dot(cost, changed) - money;
        double spare = Derivatives.dot(cost, order)
                - leastSpend()
                - cost[product] * (order[product] - productsInLots[product].min());
        if (excess > Math.max(0, spare)) {
            return Optional.empty();
        }
        // Rounding down overpays, so each item is trimmed by its share of what is still owed.
        for (int i = 0; i < order.length && excess > 0 && spare > 0; i++) {
            double above = i == product ? 0 : order[i] - productsInLots[i].min();
            double trimmed = changed[i] - above * Math.min(1, excess / spare);
            changed[i] = rounded ? productsInLots[i].lots().atMost(trimmed) : trimmed;
            excess -= i == product ? 0 : cost[i] * (order[i] - changed[i]);
            spare -= cost[i] * above;
        }
        return Optional.of(changed);
    }

    /** Expected results with no reorder at all, which are exact. */
    ExpectedOutcome withoutReorder(double[] order) {
        return exactly(order, i -> new ClosedForm(productsInLots[i], order[i], 0, Double.MAX_VALUE));
    }

    /** Expected results on the scenarios that were used to solve. */
    ExpectedOutcome expect(double[] order, double money, boolean asPlaced) {
        return expect(order, money, asPlaced, asPlaced && reordersInLots ? lotScenarios : scenarios);
    }

    /** With {@code asPlaced}, the second order comes in lots where they matter; without it, lots are ignored. */
    ExpectedOutcome expect(double[] order, double money, boolean asPlaced, Supplier<Scenarios> given) {
        ProductProblem[] seen = asPlaced ? productsInLots : products;
        if (!reorderable) {
            return withoutReorder(order);
        }
        if (!(asPlaced && reordersInLots) && (products.length == 1 || Double.isInfinite(money))) {
            return exactly(order, i -> ClosedForm.within(seen[i], order[i], money));
        }
        return policy(order, money, asPlaced).simulate(given.get()).expected();
    }

    /** The reorders that follow this order, for any outcome of the signals. */
    Function<float[], double[]> reorders(double[] order, double money) {
        return reorderable ? policy(order, money, true)::reorder : z -> new double[z.length];
    }

    /** Each item's expected profit on its own, less a charge of {@code multiplier} on the money that it uses. */
    double[] surplus(double[] order, double multiplier) {
        double[] surplus = new double[order.length];
        Arrays.setAll(surplus, i -> {
            ClosedForm exact = new ClosedForm(productsInLots[i], order[i], productsInLots[i].maxReorder(), multiplier);
            double spend = cost[i] * order[i] + productsInLots[i].reorderCost() * exact.reorder();
            return productsInLots[i].profit(order[i], exact.reorder(), exact.lostSales()) - multiplier * spend;
        });
        return surplus;
    }

    Scenarios scenariosFrom(ScenarioGenerator generator) {
        double[] weights = Arrays.stream(products)
                .mapToDouble(product -> product.reorderCost()
                        * product.distribution()
                                .unitsPerScore(product.distribution().mean()))
                .toArray();
        return generator.forProducts(members, weights);
    }

    /** The least that a first order can cost. */
    double leastSpend() {
        return Derivatives.dot(
                cost,
                Arrays.stream(productsInLots).mapToDouble(ProductProblem::min).toArray());
    }

    private ReorderPolicy policy(double[] order, double money, boolean asPlaced) {
        double left = money - Derivatives.dot(cost, order);
        return asPlaced
                ? new ReorderPolicy(productsInLots, gridInLots.get(), order, left, reordersInLots)
                : new ReorderPolicy(products, grid.get(), order, left, false);
    }

    private ExpectedOutcome exactly(double[] order, IntFunction<ClosedForm> forms) {
        ExpectedOutcome expected = ExpectedOutcome.zero(order.length);
        for (int i = 0; i < order.length; i++) {
            ClosedForm exact = forms.apply(i);
            expected.reorderChance()[i] = exact.reorderChance();
            expected.reorder()[i] = exact.reorder();
            expected.lostSales()[i] = exact.lostSales();
            expected.profit()[i] = products[i].profit(order[i], expected.reorder()[i], expected.lostSales()[i]);
        }
        return expected;
    }

    /** Rounds each order up or down, by the profit that the step loses, within the money. */
    private double[] nearestLots(double[] order, double multiplier, double money) {
        LotOptions[] optionSets = new LotOptions[order.length];
        double spend = Derivatives.dot(cost, order);
        double charge = spend >= money * (1 - 1e-9) ? multiplier : 0;
        for (int i = 0; i < order.length; i++) {
            ProductProblem product = productsInLots[i];
            double near = order[i];
            double below = Math.max(product.min(), product.lots().atMost(near));
            double above =
                    Math.max(below, Math.min(product.max(), product.lots().atLeast(near)));
            double curvature = product.economics().mismatchCost()
                    / (6 * product.distribution().sd() + product.lots().pack());
            double[] units =
                    DoubleStream.of(product.min(), below, above).distinct().toArray();
            optionSets[i] = new LotOptions.Quantities(units)
                    .valued(product.cost(), x -> (x - near) * (charge * product.cost() - curvature * (x - near)));
        }
        return Knapsack.fill(optionSets, money, 0).units();
    }

    /** A single order with a tenth of the money held back. */
    private double[] firstGuess(double money) {
        double[] ample = Arrays.stream(products)
                .mapToDouble(product -> product.singleOrder().quantity(0))
                .toArray();
        return MultiProductNewsvendor.continuous(
                        newsvendors(products), 0.9 * Math.min(money, Derivatives.dot(cost, ample)))
                .units();
    }

    private ProjectedNewton newton(double money, OptionalDouble fixedSpend) {
        return new ProjectedNewton(
                products, new DerivativeEstimator(products, grid.get(), scenarios.get()), money, fixedSpend);
    }

    private LotSearch lotSearch(double money) {
        return new LotSearch(productsInLots, gridInLots.get(), lotScenarios.get(), money, effort);
    }

    private static Newsvendor[] newsvendors(ProductProblem[] products) {
        return Arrays.stream(products).map(ProductProblem::singleOrder).toArray(Newsvendor[]::new);
    }
}
