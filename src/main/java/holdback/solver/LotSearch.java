package holdback.solver;

import static java.util.Objects.requireNonNull;

import holdback.forecast.Matrices;
import holdback.forecast.Parallel;
import holdback.forecast.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A local search for the best first order in whole lots, when the second order must come in lots too. Profit is no longer
 * concave: a product may be bought deep, or shallow with an MOQ to follow. Candidates are therefore judged by simulating
 * the second order. They are proposed by Lagrangian relaxation: each product is valued alone, at the multipliers that the
 * last simulation found in each scenario.
 */
final class LotSearch {
    /** Up to this many products, there are tries enough to simulate the closest orders first. */
    private static final int VERY_FEW = 4;

    /** Up to this many, an order that will be placed is worth longer lists of options. */
    private static final int FEW = 6;

    private static final int LONG_LIST = 20;
    private static final int LONGEST_LIST = 40;

    /** Above this many products, neighbours are too many to list, and only the knapsack proposes. */
    private static final int MOST_FOR_NEIGHBOURS = 40;

    /** Neighbours that may be listed in one round, which bounds its time and memory. */
    private static final int MOST_CANDIDATES = 300_000;

    private static final int MOST_QUICK_CANDIDATES = 20_000;

    /**
     * Shares of the way to the spend that is best at fixed multipliers, in the order tried. Where the budget binds, the
     * multipliers respond and the whole way overshoots, so short moves come first.
     */
    private static final double[] SHIFTS_IF_BINDING = {0.4, 0.1, 0, 1};

    private static final double[] SHIFTS_IF_SLACK = {1, 0.4, 0};

    /** A relative gain below this is rounding error. */
    private static final double ROUNDING = 1e-12;

    private record Trial(double[] order, double profit, double[] multipliers) {}

    private record Candidate(double[] order, double gainBound) {}

    private final ProductProblem[] products;
    private final MultiplierGrid grid;
    private final Scenarios scenarios;
    private final double money;
    private final int beam;
    private final int listed;
    private final int mostCandidates;
    private final double[] cost;
    private final Set<List<Double>> tried = new HashSet<>();
    private int triesLeft;

    LotSearch(ProductProblem[] products, MultiplierGrid grid, Scenarios scenarios, double money, SolverEffort effort) {
        this.products = products;
        this.grid = grid;
        this.scenarios = scenarios;
        this.money = money;
        beam = effort.beam();
        mostCandidates = effort.thorough() ? MOST_CANDIDATES : MOST_QUICK_CANDIDATES;
        listed = effort.thorough() && products.length <= FEW
                ? (products.length < VERY_FEW ? LONGEST_LIST : LONG_LIST)
                : LotOptions.SHORT_LIST;
        triesLeft = effort.tries();
        cost = Arrays.stream(products).mapToDouble(ProductProblem::cost).toArray();
    }

    /** Improves on the given orders in lots, of which there is at least one. */
    double[] from(List<double[]> starts) {
        Trial best = null;
        int triesEach = triesLeft / starts.size();
        for (double[] start : starts) {
            triesLeft = triesEach;
            tried.add(key(start));
            Trial reached = climb(simulate(start));
            best = best == null || reached.profit() > best.profit() ? reached : best;
        }
        return requireNonNull(best).order();
    }

    /** The order that makes best use of {@code spend} now, starting from one that costs about that. */
    double[] bestAtSpend(double spend, double[] start) {
        Trial first = simulate(start);
        return attempt(Knapsack.fill(optionSets(first), spend, beam).units(), first)
                .order();
    }

    private Trial climb(Trial start) {
        Trial best = start;
        Trial before = null;
        while (triesLeft > 0 && !best.equals(before)) {
            before = best;
            LotOptions[] optionSets = optionSets(best);
            best = shiftMoney(best, optionSets);
            if (best.equals(before) && products.length <= MOST_FOR_NEIGHBOURS) {
                best = tryNeighbours(best, optionSets);
            }
        }
        return best;
    }

    /** Moves the first spend toward that of each product's best option at the mean multiplier. */
    private Trial shiftMoney(Trial from, LotOptions[] optionSets) {
        double multiplier = Arrays.stream(from.multipliers()).average().orElse(0);
        double spend = Matrices.dot(cost, from.order());
        double asked = Arrays.stream(optionSets)
                .mapToDouble(options -> options.spend(options.best(multiplier)))
                .sum();
        double shift = Math.min(money, asked) - spend;
        for (double share : multiplier == 0 ? SHIFTS_IF_SLACK : SHIFTS_IF_BINDING) {
            Trial next = attempt(
                    Knapsack.fill(optionSets, spend + share * shift, beam).units(), from);
            if (!next.equals(from)) {
                return next;
            }
        }
        return from;
    }

    /** Tries nearby orders in falling order of their Lagrangian upper bound on the gain. */
    private Trial tryNeighbours(Trial from, LotOptions[] optionSets) {
        double multiplier = Arrays.stream(from.multipliers()).average().orElse(0);
        double bound = Double.isFinite(money) ? multiplier * money : 0;
        for (int i = 0; i < products.length; i++) {
            bound += optionSets[i].surplus(Arrays.binarySearch(optionSets[i].units(), from.order()[i]), multiplier);
        }
        List<Candidate> candidates = new ArrayList<>();
        int changes = affordableChanges(optionSets);
        collect(optionSets, multiplier, from.order(), 0, changes, bound - from.profit(), candidates);
        // The bound is loose for orders that leave money which no lot can use, so the closest orders go first.
        candidates.sort(
                Comparator.<Candidate>comparingInt(candidate -> distance(optionSets, from.order(), candidate.order()))
                        .thenComparingDouble(candidate -> -candidate.gainBound()));
        for (Candidate candidate : candidates) {
            Trial next = attempt(candidate.order(), from);
            if (!next.equals(from) || triesLeft <= 0) {
                return next;
            }
        }
        return from;
    }

    /** As many products may change at once as keeps the candidates within bounds, and at least two. */
    private int affordableChanges(LotOptions[] optionSets) {
        double[] ways = new double[optionSets.length + 1];
        ways[0] = 1;
        for (LotOptions options : optionSets) {
            for (int changed = optionSets.length; changed > 0; changed--) {
                ways[changed] += ways[changed - 1] * (options.size() - 1);
            }
        }
        int changes = 0;
        for (double total = 1; changes < optionSets.length && total + ways[changes + 1] <= mostCandidates; changes++) {
            total += ways[changes + 1];
        }
        return Math.max(2, changes);
    }

    private void collect(
            LotOptions[] optionSets,
            double multiplier,
            double[] order,
            int first,
            int changes,
            double gainBound,
            List<Candidate> found) {
        if (gainBound > 0 && Knapsack.fits(Matrices.dot(cost, order), money)) {
            found.add(new Candidate(order, gainBound));
        }
        for (int i = first; i < products.length && changes > 0; i++) {
            LotOptions options = optionSets[i];
            int current = Arrays.binarySearch(options.units(), order[i]);
            for (int option = 0; option < options.size(); option++) {
                if (option != current) {
                    double[] changed = order.clone();
                    changed[i] = options.units()[option];
                    double gain = options.surplus(option, multiplier) - options.surplus(current, multiplier);
                    collect(optionSets, multiplier, changed, i + 1, changes - 1, gainBound + gain, found);
                }
            }
        }
    }

    /** With very few products, 1 for an order more than two steps away; otherwise 0. */
    private int distance(LotOptions[] optionSets, double[] from, double[] to) {
        int steps = 0;
        for (int i = 0; i < from.length && products.length <= VERY_FEW; i++) {
            double[] units = optionSets[i].units();
            steps += Math.abs(Arrays.binarySearch(units, from[i]) - Arrays.binarySearch(units, to[i]));
        }
        return steps > 2 ? 1 : 0;
    }

    /** Each product's expected profit for some first orders, with its reorders charged at the trial's multipliers. */
    private LotOptions[] optionSets(Trial at) {
        LotOptions[] optionSets = new LotOptions[products.length];
        Parallel.ranges(products.length, LotOptions.STEPS_TO_VALUE * scenarios.count(), (from, to) -> {
            for (int i = from; i < to; i++) {
                optionSets[i] = optionsOf(i, at.order()[i], at.multipliers());
            }
        });
        return optionSets;
    }

    private LotOptions optionsOf(int i, double order, double[] multipliers) {
        ProductProblem product = products[i];
        double[] safetyFactor = new double[product.reorderable() ? multipliers.length : 0];
        Arrays.setAll(safetyFactor, s -> product.reorderSafetyFactor(multipliers[s]));
        double most = Math.max(
                order,
                Math.min(
                        product.max(),
                        product.lots().atLeast(product.singleOrder().quantity(0))));
        return LotOptions.around(
                        product.lots(),
                        order,
                        product.min(),
                        most,
                        product.distribution().sd(),
                        listed)
                .valued(product.cost(), units -> {
                    double gain = 0;
                    for (int s = 0; s < safetyFactor.length; s++) {
                        Newsvendor newsvendor = product.reorder(units, scenarios.z()[s][i]);
                        double reorder =
                                newsvendor.bestLot(newsvendor.quantityAtSafetyFactor(safetyFactor[s]), multipliers[s]);
                        if (reorder > 0) {
                            gain += newsvendor.value(reorder)
                                    - newsvendor.value(0)
                                    - multipliers[s] * newsvendor.cost() * reorder;
                        }
                    }
                    return product.profit(units, 0, product.lostSalesWithoutReorder(units)) + gain / multipliers.length;
                });
    }

    private Trial attempt(double[] order, Trial best) {
        if (triesLeft <= 0 || !tried.add(key(order))) {
            return best;
        }
        Trial trial = simulate(order);
        return trial.profit() > best.profit() + ROUNDING * Math.abs(best.profit()) ? trial : best;
    }

    private Trial simulate(double[] order) {
        triesLeft--;
        ReorderPolicy.Simulated simulated =
                new ReorderPolicy(products, grid, order, money - Matrices.dot(cost, order), true).simulate(scenarios);
        return new Trial(order, simulated.expected().totalProfit(), simulated.multipliers());
    }

    private static List<Double> key(double[] order) {
        return Arrays.stream(order).boxed().toList();
    }
}
