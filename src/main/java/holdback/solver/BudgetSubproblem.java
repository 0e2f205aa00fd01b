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
    private final ProductProblem[] items;
    private final ProductProblem[] placed;
    private final double[] cost;
    private final SolverEffort effort;
    private final boolean rounded;
    private final boolean reorderable;
    private final boolean lumpy;
    private final Lazy<MultiplierGrid> grid;
    private final Lazy<MultiplierGrid> placedGrid;
    private final Lazy<Scenarios> scenarios;
    private final Lazy<Scenarios> lotScenarios;

    BudgetSubproblem(
            int[] members,
            ProductProblem[] items,
            boolean rounded,
            SolverEffort effort,
            Lazy<ScenarioGenerator> maker,
            Lazy<ScenarioGenerator> lotMaker) {
        this.members = members;
        this.items = items;
        this.effort = effort;
        this.rounded = rounded;
        placed = rounded ? Arrays.stream(items).map(ProductProblem::inLots).toArray(ProductProblem[]::new) : items;
        cost = Arrays.stream(items).mapToDouble(ProductProblem::cost).toArray();
        reorderable = Arrays.stream(items).anyMatch(ProductProblem::reorderable);
        double lotLoss =
                Arrays.stream(items).mapToDouble(ProductProblem::lotLoss).sum();
        boolean anyTerms = Arrays.stream(items).anyMatch(item -> item.lots().least() > 1);
        lumpy = rounded
                && reorderable
                && ((anyTerms && effort.thorough())
                        || lotLoss
                                > NEGLIGIBLE_LOTS
                                        * Arrays.stream(items)
                                                .mapToDouble(ProductProblem::stake)
                                                .sum());
        grid = new Lazy<>(() -> new MultiplierGrid(items, effort.rungs()));
        placedGrid = Arrays.equals(items, placed) ? grid : new Lazy<>(() -> new MultiplierGrid(placed, effort.rungs()));
        scenarios = new Lazy<>(() -> scenariosFrom(maker.get()));
        lotScenarios = new Lazy<>(() -> scenariosFrom(lotMaker.get()));
    }

    int[] members() {
        return members;
    }

    /** Whether the second order is simulated in lots. */
    boolean lumpy() {
        return lumpy;
    }

    /** The best first order in fractions of units. */
    Allocation continuous(double money, double @Nullable [] start) {
        if (!reorderable) {
            return MultiProductNewsvendor.continuous(newsvendors(items), money);
        }
        if (items.length == 1) {
            return ClosedForm.solve(items[0], money);
        }
        if (Double.isInfinite(money)) {
            return new Allocation(
                    Arrays.stream(items)
                            .mapToDouble(item -> ClosedForm.solve(item, money).units()[0])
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
            return MultiProductNewsvendor.refined(newsvendors(placed), money, continuous.units(), effort.beam())
                    .units();
        }
        double[] nearest = nearestLots(continuous.units(), continuous.price(), money);
        if (!lumpy) {
            return nearest;
        }
        boolean few = items.length <= 12;
        return lotSearch(money).from(few ? List.of(nearest, single(money)) : List.<double[]>of(nearest));
    }

    /** The best order to place among those that cost {@code spend}, or as near to that as makes sense. */
    double[] costing(double spend, double money, double[] start) {
        double[] order = reorderable && items.length > 1
                ? newton(money, OptionalDouble.of(spend))
                        .from(start, effort.precision())
                        .units()
                : MultiProductNewsvendor.continuous(newsvendors(items), spend).units();
        if (!rounded) {
            return order;
        }
        double allowed = Math.max(spend, leastSpend());
        double[] nearest = nearestLots(order, 0, allowed);
        return lumpy ? lotSearch(money).costing(allowed, nearest) : nearest;
    }

    /** The best order for a buyer who will not reorder. */
    double[] single(double money) {
        double[] units =
                MultiProductNewsvendor.continuous(newsvendors(placed), money).units();
        return rounded
                ? MultiProductNewsvendor.refined(newsvendors(placed), money, units, effort.beam())
                        .units()
                : units;
    }

    /** The order with one item's quantity changed, and the others trimmed alike if the money would not cover it. */
    Optional<double[]> changed(double[] order, int item, double units, double money) {
        double[] changed = order.clone();
        double limited = Math.max(placed[item].min(), Math.min(placed[item].max(), units));
        changed[item] = rounded ? placed[item].lots().atLeast(limited) : limited;
        double excess = Derivatives.dot(cost, changed) - money;
        double spare = Derivatives.dot(cost, order) - leastSpend() - cost[item] * (order[item] - placed[item].min());
        if (excess > Math.max(0, spare)) {
            return Optional.empty();
        }
        // Rounding down overpays, so each item is trimmed by its share of what is still owed.
        for (int i = 0; i < order.length && excess > 0 && spare > 0; i++) {
            double above = i == item ? 0 : order[i] - placed[i].min();
            double trimmed = changed[i] - above * Math.min(1, excess / spare);
            changed[i] = rounded ? placed[i].lots().atMost(trimmed) : trimmed;
            excess -= i == item ? 0 : cost[i] * (order[i] - changed[i]);
            spare -= cost[i] * above;
        }
        return Optional.of(changed);
    }

    /** Expected results with no reorder at all, which are exact. */
    ExpectedOutcome withoutReorder(double[] order) {
        return exactly(order, i -> new ClosedForm(placed[i], order[i], 0, Double.MAX_VALUE));
    }

    /** Expected results on the scenarios that were used to solve. */
    ExpectedOutcome expect(double[] order, double money, boolean asPlaced) {
        return expect(order, money, asPlaced, asPlaced && lumpy ? lotScenarios : scenarios);
    }

    /** With {@code asPlaced}, the second order comes in lots where they matter; without it, lots are ignored. */
    ExpectedOutcome expect(double[] order, double money, boolean asPlaced, Supplier<Scenarios> given) {
        ProductProblem[] seen = asPlaced ? placed : items;
        if (!reorderable) {
            return withoutReorder(order);
        }
        if (!(asPlaced && lumpy) && (items.length == 1 || Double.isInfinite(money))) {
            return exactly(order, i -> ClosedForm.within(seen[i], order[i], money));
        }
        return policy(order, money, asPlaced).simulate(given.get()).expected();
    }

    /** The reorders that follow this order, for any outcome of the signals. */
    Function<float[], double[]> reorders(double[] order, double money) {
        return reorderable ? policy(order, money, true)::reorder : z -> new double[z.length];
    }

    /** Each item's expected profit on its own, less a charge of {@code price} on the money that it uses. */
    double[] surplus(double[] order, double price) {
        double[] surplus = new double[order.length];
        Arrays.setAll(surplus, i -> {
            ClosedForm exact = new ClosedForm(placed[i], order[i], placed[i].laterMax(), price);
            double spend = cost[i] * order[i] + placed[i].laterCost() * exact.reorder();
            return placed[i].profit(order[i], exact.reorder(), exact.lostSales()) - price * spend;
        });
        return surplus;
    }

    Scenarios scenariosFrom(ScenarioGenerator maker) {
        double[] weights = Arrays.stream(items)
                .mapToDouble(item -> item.laterCost()
                        * (item.distribution().logarithmic()
                                ? item.distribution().mean()
                                : 1))
                .toArray();
        return maker.forProducts(members, weights);
    }

    /** The least that a first order can cost. */
    double leastSpend() {
        return Derivatives.dot(
                cost, Arrays.stream(placed).mapToDouble(ProductProblem::min).toArray());
    }

    private ReorderPolicy policy(double[] order, double money, boolean asPlaced) {
        double left = money - Derivatives.dot(cost, order);
        return asPlaced
                ? new ReorderPolicy(placed, placedGrid.get(), order, left, lumpy)
                : new ReorderPolicy(items, grid.get(), order, left, false);
    }

    private ExpectedOutcome exactly(double[] order, IntFunction<ClosedForm> forms) {
        ExpectedOutcome expected = ExpectedOutcome.zero(order.length);
        for (int i = 0; i < order.length; i++) {
            ClosedForm exact = forms.apply(i);
            expected.reorderChance()[i] = exact.reorderChance();
            expected.reorder()[i] = exact.reorder();
            expected.lostSales()[i] = exact.lostSales();
            expected.profit()[i] = items[i].profit(order[i], expected.reorder()[i], expected.lostSales()[i]);
        }
        return expected;
    }

    /** Rounds each order up or down, by the profit that the step loses, within the money. */
    private double[] nearestLots(double[] order, double price, double money) {
        LotOptions[] menus = new LotOptions[order.length];
        double spend = Derivatives.dot(cost, order);
        double charge = spend >= money * (1 - 1e-9) ? price : 0;
        for (int i = 0; i < order.length; i++) {
            ProductProblem item = placed[i];
            double near = order[i];
            double below = Math.max(item.min(), item.lots().atMost(near));
            double above = Math.max(below, Math.min(item.max(), item.lots().atLeast(near)));
            double bend = item.economics().mismatchCost()
                    / (6 * item.distribution().sd() + item.lots().pack());
            double[] units =
                    DoubleStream.of(item.min(), below, above).distinct().toArray();
            menus[i] = new LotOptions.Quantities(units)
                    .valued(item.cost(), x -> (x - near) * (charge * item.cost() - bend * (x - near)));
        }
        return Knapsack.fill(menus, money, 0).units();
    }

    /** A single order with a tenth of the money held back. */
    private double[] firstGuess(double money) {
        double[] ample =
                Arrays.stream(items).mapToDouble(item -> item.now().wanted(0)).toArray();
        return MultiProductNewsvendor.continuous(
                        newsvendors(items), 0.9 * Math.min(money, Derivatives.dot(cost, ample)))
                .units();
    }

    private ProjectedNewton newton(double money, OptionalDouble fixedSpend) {
        return new ProjectedNewton(
                items, new DerivativeEstimator(items, grid.get(), scenarios.get()), money, fixedSpend);
    }

    private LotSearch lotSearch(double money) {
        return new LotSearch(placed, placedGrid.get(), lotScenarios.get(), money, effort);
    }

    private static Newsvendor[] newsvendors(ProductProblem[] items) {
        return Arrays.stream(items).map(ProductProblem::now).toArray(Newsvendor[]::new);
    }
}
