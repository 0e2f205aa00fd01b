package holdback.solver;

import static java.util.Objects.requireNonNull;

import holdback.forecast.Parallel;
import holdback.forecast.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The best first order in whole lots, when the second order must come in lots too. Profit is no longer concave: a
 * product may be bought deep, or shallow with an MOQ to follow. Candidates are therefore judged by simulating the real
 * second order, and are proposed by valuing each item alone at the prices of money which that simulation found.
 */
final class LotSearch {
    /** Up to this many items, there are tries enough to give the closest orders their turn first. */
    private static final int VERY_FEW = 4;

    /** Above this many items, only the knapsack proposes. */
    private static final int PAIRS = 40;

    private record Trial(double[] order, double profit, double[] prices) {}

    private record Candidate(double[] order, double promise) {}

    private final ProductProblem[] items;
    private final MultiplierGrid grid;
    private final Scenarios scenarios;
    private final double money;
    private final int beam;
    private final int listed;
    private final int mostCandidates;
    private final double[] cost;
    private final Set<List<Double>> tried = new HashSet<>();
    private int triesLeft;

    LotSearch(ProductProblem[] items, MultiplierGrid grid, Scenarios scenarios, double money, SolverEffort effort) {
        this.items = items;
        this.grid = grid;
        this.scenarios = scenarios;
        this.money = money;
        beam = effort.beam();
        mostCandidates = effort.thorough() ? 300_000 : 20_000;
        listed = effort.thorough() && items.length <= 6 ? (items.length < VERY_FEW ? 40 : 20) : LotOptions.SHORT_LIST;
        triesLeft = effort.tries();
        cost = Arrays.stream(items).mapToDouble(ProductProblem::cost).toArray();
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
    double[] costing(double spend, double[] start) {
        Trial first = simulate(start);
        return attempt(Knapsack.fill(menus(first), spend, beam).units(), first).order();
    }

    private Trial climb(Trial start) {
        Trial best = start;
        Trial before = null;
        while (triesLeft > 0 && !best.equals(before)) {
            before = best;
            LotOptions[] menus = menus(best);
            best = shiftMoney(best, menus);
            if (best.equals(before) && items.length <= PAIRS) {
                best = tryNeighbours(best, menus);
            }
        }
        return best;
    }

    /** Moves the first spend toward what the items ask for at today's prices; they overshoot, as prices respond. */
    private Trial shiftMoney(Trial from, LotOptions[] menus) {
        double price = Arrays.stream(from.prices()).average().orElse(0);
        double spend = Derivatives.dot(cost, from.order());
        double asked = Arrays.stream(menus)
                .mapToDouble(menu -> menu.spend(menu.best(price)))
                .sum();
        double shift = Math.min(money, asked) - spend;
        for (double share : price == 0 ? new double[] {1, 0.4, 0} : new double[] {0.4, 0.1, 0, 1}) {
            Trial next =
                    attempt(Knapsack.fill(menus, spend + share * shift, beam).units(), from);
            if (!next.equals(from)) {
                return next;
            }
        }
        return from;
    }

    /** Tries nearby orders, most promising first. The promise is an upper bound on profit, by Lagrangian duality. */
    private Trial tryNeighbours(Trial from, LotOptions[] menus) {
        double price = Arrays.stream(from.prices()).average().orElse(0);
        double bound = Double.isFinite(money) ? price * money : 0;
        for (int i = 0; i < items.length; i++) {
            bound += menus[i].surplus(Arrays.binarySearch(menus[i].units(), from.order()[i]), price);
        }
        List<Candidate> candidates = new ArrayList<>();
        int changes = affordableChanges(menus);
        collect(menus, price, from.order(), 0, changes, bound - from.profit(), candidates);
        // Orders that leave unusable scraps of money promise too much, so the closest ones get their turn first.
        candidates.sort(
                Comparator.<Candidate>comparingInt(candidate -> distance(menus, from.order(), candidate.order()))
                        .thenComparingDouble(candidate -> -candidate.promise()));
        for (Candidate candidate : candidates) {
            Trial next = attempt(candidate.order(), from);
            if (!next.equals(from) || triesLeft <= 0) {
                return next;
            }
        }
        return from;
    }

    /** As many items may change at once as keeps the candidates within bounds, and at least two. */
    private int affordableChanges(LotOptions[] menus) {
        double[] ways = new double[menus.length + 1];
        ways[0] = 1;
        for (LotOptions menu : menus) {
            for (int changed = menus.length; changed > 0; changed--) {
                ways[changed] += ways[changed - 1] * (menu.size() - 1);
            }
        }
        int changes = 0;
        for (double total = 1; changes < menus.length && total + ways[changes + 1] <= mostCandidates; changes++) {
            total += ways[changes + 1];
        }
        return Math.max(2, changes);
    }

    private void collect(
            LotOptions[] menus,
            double price,
            double[] order,
            int first,
            int changes,
            double promise,
            List<Candidate> found) {
        if (promise > 0 && Knapsack.fits(Derivatives.dot(cost, order), money)) {
            found.add(new Candidate(order, promise));
        }
        for (int i = first; i < items.length && changes > 0; i++) {
            LotOptions menu = menus[i];
            int now = Arrays.binarySearch(menu.units(), order[i]);
            for (int option = 0; option < menu.size(); option++) {
                if (option != now) {
                    double[] changed = order.clone();
                    changed[i] = menu.units()[option];
                    double gain = menu.surplus(option, price) - menu.surplus(now, price);
                    collect(menus, price, changed, i + 1, changes - 1, promise + gain, found);
                }
            }
        }
    }

    /** With very few items, 1 for an order more than two steps away; otherwise 0. */
    private int distance(LotOptions[] menus, double[] from, double[] to) {
        int steps = 0;
        for (int i = 0; i < from.length && items.length <= VERY_FEW; i++) {
            double[] units = menus[i].units();
            steps += Math.abs(Arrays.binarySearch(units, from[i]) - Arrays.binarySearch(units, to[i]));
        }
        return steps > 2 ? 1 : 0;
    }

    /** Each item's expected profit for some first orders, when money in each scenario has the price found there. */
    private LotOptions[] menus(Trial at) {
        LotOptions[] menus = new LotOptions[items.length];
        Parallel.ranges(items.length, 50L * scenarios.count(), (from, to) -> {
            for (int i = from; i < to; i++) {
                menus[i] = menu(i, at.order()[i], at.prices());
            }
        });
        return menus;
    }

    private LotOptions menu(int i, double order, double[] prices) {
        ProductProblem item = items[i];
        double[] safetyFactor = new double[item.reorderable() ? prices.length : 0];
        Arrays.setAll(safetyFactor, s -> item.laterSafety(prices[s]));
        double most = Math.max(
                order, Math.min(item.max(), item.lots().atLeast(item.now().wanted(0))));
        return LotOptions.around(
                        item.lots(),
                        order,
                        item.min(),
                        most,
                        item.distribution().sd(),
                        listed)
                .valued(item.cost(), units -> {
                    double gain = 0;
                    for (int s = 0; s < safetyFactor.length; s++) {
                        Newsvendor newsvendor = item.later(units, scenarios.z()[s][i]);
                        double reorder = newsvendor.bestLot(newsvendor.wantedAtSafety(safetyFactor[s]), prices[s]);
                        if (reorder > 0) {
                            gain += newsvendor.value(reorder)
                                    - newsvendor.value(0)
                                    - prices[s] * newsvendor.cost() * reorder;
                        }
                    }
                    return item.profit(units, 0, item.distribution().lostSales(item.held() + units))
                            + gain / prices.length;
                });
    }

    private Trial attempt(double[] order, Trial best) {
        if (triesLeft <= 0 || !tried.add(key(order))) {
            return best;
        }
        Trial trial = simulate(order);
        return trial.profit() > best.profit() + 1e-12 * Math.abs(best.profit()) ? trial : best;
    }

    private Trial simulate(double[] order) {
        triesLeft--;
        ReorderPolicy.Simulated seen =
                new ReorderPolicy(items, grid, order, money - Derivatives.dot(cost, order), true).simulate(scenarios);
        return new Trial(order, seen.expected().totalProfit(), seen.prices());
    }

    private static List<Double> key(double[] order) {
        return Arrays.stream(order).boxed().toList();
    }
}
