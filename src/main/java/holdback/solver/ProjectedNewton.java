package holdback.solver;

import holdback.forecast.DemandDistribution;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The best continuous first order under a shared budget: projected Newton steps on the scenarios. */
final class ProjectedNewton {
    private static final int MOST_PASSES = 40;

    /** With more items than this, kinks are too small a part of the whole to matter. */
    private static final int MOST_FOR_KINKS = 60;

    private static final int MOST_BACKTRACKS = 6;

    private final ProductProblem[] items;
    private final DerivativeEstimator pass;
    private final double money;
    private final double[] cost;
    private final double[] most;
    private final boolean spendFixed;
    private final double firstSpend;

    /** With {@code fixedSpend}, the first order must cost just that. */
    ProjectedNewton(ProductProblem[] items, DerivativeEstimator pass, double money, OptionalDouble fixedSpend) {
        this.items = items;
        this.pass = pass;
        this.money = money;
        spendFixed = fixedSpend.isPresent();
        firstSpend = fixedSpend.orElse(money);
        cost = Arrays.stream(items).mapToDouble(ProductProblem::cost).toArray();
        most = Arrays.stream(items).mapToDouble(this::mostWorthOrdering).toArray();
    }

    /** @param precision the share of the money at stake below which a step's gain ends the search */
    Allocation from(double[] start, double precision) {
        double stake = Arrays.stream(items).mapToDouble(ProductProblem::stake).sum();
        double tolerance = precision * stake;
        double[] order = feasible(start);
        Derivatives derivatives = derivativesAt(order);
        double price = derivatives.price();
        double radius = Double.POSITIVE_INFINITY;
        boolean stalled = true;
        double lastRise = 0;
        for (int passes = 1; passes < MOST_PASSES; passes++) {
            double room = firstSpend - Derivatives.dot(cost, order);
            Allocation proposed = spendFixed
                    ? model(order, derivatives).costing(room, room)
                    : model(order, derivatives).costing(-radius, Math.min(room, radius));
            double[] step = proposed.units();
            double rise = derivatives.along(step);
            double drained = Derivatives.dot(derivatives.drain(), step);
            double spent = Math.abs(Derivatives.dot(cost, step));
            price = derivatives.price() + proposed.price();
            // Where gains shrink fast, the next one can be foreseen, which saves the pass that would only confirm it.
            boolean nextIsLast =
                    rise <= 100 * tolerance && rise * rise <= tolerance * lastRise && lastRise >= 30 * rise;
            boolean small = spent <= 0.01 * stake;
            if (rise <= tolerance || (nextIsLast && small)) {
                price += small ? derivatives.steepness() * drained : 0;
                order = small ? moved(order, step, 1) : order;
                stalled = spent >= 0.99 * radius;
                break;
            }
            double length = 1;
            Derivatives next = derivativesAt(moved(order, step, length));
            // The price of money can jump, as where every scenario just affords a capped reorder. The model cannot
            // see that, so the money that a step may move is halved around a jump, which closes in on it.
            double modelled = Math.max(derivatives.steepness(), next.steepness()) * Math.abs(drained);
            double jump = Math.abs(next.price() - derivatives.price()) - 2 * modelled;
            radius = jump * spent > 0.25 * rise ? spent / 2 : spent > 0.99 * radius ? 1.5 * radius : radius;
            // Profit is concave, so the slope along the step tells whether the step went too far.
            for (int tries = 0; tries < MOST_BACKTRACKS && next.along(step) < -0.5 * rise; tries++, passes++) {
                length *= Math.max(0.1, rise / (rise - next.along(step)));
                next = derivativesAt(moved(order, step, length));
            }
            order = moved(order, step, length);
            derivatives = next;
            lastRise = length == 1 && Double.isInfinite(radius) ? rise : 0;
        }
        order = feasible(order);
        if (!spendFixed && items.length <= MOST_FOR_KINKS && (stalled || NonsmoothSearch.areLikely(items))) {
            double[] other = feasible(new NonsmoothSearch(items, pass, money, most).from(order, tolerance));
            order = profitAt(other) > profitAt(order) + tolerance ? other : order;
        }
        return new Allocation(order, Math.max(0, price));
    }

    /** Far from its forecast an item's profit is linear, so the box stops a step where the bend begins. */
    private NewtonStep model(double[] order, Derivatives derivatives) {
        double[] reach = new double[items.length];
        double[] down = new double[items.length];
        double[] up = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            ProductProblem item = items[i];
            DemandDistribution distribution = item.distribution();
            double sd = distribution.totalSd();
            double score = distribution.score(item.held() + order[i]);
            double highest =
                    distribution.units(Math.max(score + sd, distribution.scoreMean() - 1.5 * sd)) - item.held();
            double lowest = score > distribution.scoreMean()
                    ? distribution.units(distribution.scoreMean() - sd) - item.held()
                    : 0;
            up[i] = Math.max(0, Math.min(most[i], highest) - order[i]);
            down[i] = Math.min(0, Math.max(item.min(), lowest) - order[i]);
            reach[i] = 1 / (derivatives.curvature()[i] + 1e-4 * cost[i] * cost[i] / (item.stake() + 1e-100));
        }
        return new NewtonStep(derivatives, cost, reach, down, up);
    }

    /** Nobody who can reorder buys more at first than one who cannot; and if waiting costs nothing, they wait. */
    private double mostWorthOrdering(ProductProblem item) {
        if (!spendFixed && Double.isInfinite(item.laterMax()) && item.laterCost() <= item.cost()) {
            return item.min();
        }
        DemandDistribution distribution = item.distribution();
        boolean certain = distribution.sd() < 1e-7 * distribution.mean();
        // Certain demand is a kink, which Newton's method could not leave: stop just short of it.
        double kink = distribution.units(distribution.scoreMean() - 9 * distribution.totalSd()) - item.held();
        return Math.max(item.min(), Math.min(item.now().wanted(0), certain ? kink : Double.POSITIVE_INFINITY));
    }

    /** The order inside its limits, and scaled toward one of them until its cost is allowed. */
    private double[] feasible(double[] order) {
        double[] least = Arrays.stream(items).mapToDouble(ProductProblem::min).toArray();
        double[] inside = new double[order.length];
        Arrays.setAll(inside, i -> Math.max(least[i], Math.min(most[i], order[i])));
        double spend = Derivatives.dot(cost, inside);
        if (spend > firstSpend || spendFixed) {
            double[] toward = spend > firstSpend ? least : most;
            double room = Derivatives.dot(cost, toward) - spend;
            double share = room == 0 ? 0 : Math.min(1, (firstSpend - spend) / room);
            Arrays.setAll(inside, i -> Math.max(least[i], inside[i] + share * (toward[i] - inside[i])));
        }
        return inside;
    }

    private double profitAt(double[] order) {
        return pass.profit(order, money - Derivatives.dot(cost, order));
    }

    private Derivatives derivativesAt(double[] order) {
        return pass.at(order, money - Derivatives.dot(cost, order));
    }

    private static double[] moved(double[] order, double[] step, double length) {
        double[] moved = new double[order.length];
        Arrays.setAll(moved, i -> order[i] + length * step[i]);
        return moved;
    }
}
