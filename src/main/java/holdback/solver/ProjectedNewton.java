package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Matrices;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The best continuous first order under a shared budget: projected Newton steps on the scenarios. */
final class ProjectedNewton {
    private static final int MOST_PASSES = 40;

    /** With more items than this, kinks are too small a part of the whole to matter. */
    private static final int MOST_FOR_KINKS = 60;

    private static final int MOST_BACKTRACKS = 6;

    private final ProductProblem[] products;
    private final DerivativeEstimator estimator;
    private final double money;
    private final double[] cost;
    private final double[] maxOrder;
    private final boolean spendFixed;
    private final double firstSpend;

    /** With {@code fixedSpend}, the first order must cost just that. */
    ProjectedNewton(ProductProblem[] products, DerivativeEstimator estimator, double money, OptionalDouble fixedSpend) {
        this.products = products;
        this.estimator = estimator;
        this.money = money;
        spendFixed = fixedSpend.isPresent();
        firstSpend = fixedSpend.orElse(money);
        cost = Arrays.stream(products).mapToDouble(ProductProblem::cost).toArray();
        maxOrder = Arrays.stream(products).mapToDouble(this::mostWorthOrdering).toArray();
    }

    /** @param precision the share of the money at stake below which a step's gain ends the search */
    Allocation from(double[] start, double precision) {
        double moneyScale =
                Arrays.stream(products).mapToDouble(ProductProblem::moneyScale).sum();
        double tolerance = precision * moneyScale;
        double[] order = feasible(start);
        Derivatives derivatives = derivativesAt(order);
        double multiplier = derivatives.multiplier();
        double radius = Double.POSITIVE_INFINITY;
        boolean stalled = true;
        double lastGain = 0;
        for (int passes = 1; passes < MOST_PASSES; passes++) {
            double room = firstSpend - Matrices.dot(cost, order);
            Allocation proposed = spendFixed
                    ? model(order, derivatives).bestAtSpend(room, room)
                    : model(order, derivatives).bestAtSpend(-radius, Math.min(room, radius));
            double[] step = proposed.units();
            double gain = derivatives.along(step);
            double netSpend = Matrices.dot(derivatives.netCost(), step);
            double spent = Math.abs(Matrices.dot(cost, step));
            multiplier = derivatives.multiplier() + proposed.multiplier();
            // Where gains shrink fast, the next one can be foreseen, which saves the pass that would only confirm it.
            boolean nextIsLast =
                    gain <= 100 * tolerance && gain * gain <= tolerance * lastGain && lastGain >= 30 * gain;
            boolean small = spent <= 0.01 * moneyScale;
            if (gain <= tolerance || (nextIsLast && small)) {
                multiplier += small ? derivatives.multiplierSlope() * netSpend : 0;
                order = small ? moved(order, step, 1) : order;
                stalled = spent >= 0.99 * radius;
                break;
            }
            double length = 1;
            Derivatives next = derivativesAt(moved(order, step, length));
            // The price of money can jump, as where every scenario just affords a capped reorder. The model cannot
            // see that, so the money that a step may move is halved around a jump, which closes in on it.
            double modelled = Math.max(derivatives.multiplierSlope(), next.multiplierSlope()) * Math.abs(netSpend);
            double jump = Math.abs(next.multiplier() - derivatives.multiplier()) - 2 * modelled;
            radius = jump * spent > 0.25 * gain ? spent / 2 : spent > 0.99 * radius ? 1.5 * radius : radius;
            // Profit is concave, so the slope along the step tells whether the step went too far.
            for (int tries = 0; tries < MOST_BACKTRACKS && next.along(step) < -0.5 * gain; tries++, passes++) {
                length *= Math.max(0.1, gain / (gain - next.along(step)));
                next = derivativesAt(moved(order, step, length));
            }
            order = moved(order, step, length);
            derivatives = next;
            lastGain = length == 1 && Double.isInfinite(radius) ? gain : 0;
        }
        order = feasible(order);
        if (!spendFixed && products.length <= MOST_FOR_KINKS && (stalled || NonsmoothSearch.kinksAreLikely(products))) {
            double[] other = feasible(new NonsmoothSearch(products, estimator, money, maxOrder).from(order, tolerance));
            order = profitAt(other) > profitAt(order) + tolerance ? other : order;
        }
        return new Allocation(order, Math.max(0, multiplier));
    }

    /** Far from its forecast an item's profit is linear, so the box stops a step where the bend begins. */
    private NewtonStep model(double[] order, Derivatives derivatives) {
        double[] inverseCurvature = new double[products.length];
        double[] down = new double[products.length];
        double[] up = new double[products.length];
        for (int i = 0; i < products.length; i++) {
            ProductProblem product = products[i];
            DemandDistribution distribution = product.distribution();
            double sd = distribution.totalSd();
            double score = distribution.score(product.stock() + order[i]);
            double highest =
                    distribution.units(Math.max(score + sd, distribution.scoreMean() - 1.5 * sd)) - product.stock();
            double lowest = score > distribution.scoreMean()
                    ? distribution.units(distribution.scoreMean() - sd) - product.stock()
                    : 0;
            up[i] = Math.max(0, Math.min(maxOrder[i], highest) - order[i]);
            down[i] = Math.min(0, Math.max(product.min(), lowest) - order[i]);
            inverseCurvature[i] =
                    1 / (derivatives.curvature()[i] + 1e-4 * cost[i] * cost[i] / (product.moneyScale() + 1e-100));
        }
        return new NewtonStep(derivatives, cost, inverseCurvature, down, up);
    }

    /** Nobody who can reorder buys more at first than one who cannot; and if waiting costs nothing, they wait. */
    private double mostWorthOrdering(ProductProblem product) {
        if (!spendFixed && Double.isInfinite(product.maxReorder()) && product.reorderCost() <= product.cost()) {
            return product.min();
        }
        DemandDistribution distribution = product.distribution();
        boolean certain = distribution.sd() < 1e-7 * distribution.mean();
        // Certain demand is a kink, which Newton's method could not leave: stop just short of it.
        double kink = distribution.units(distribution.scoreMean() - 9 * distribution.totalSd()) - product.stock();
        return Math.max(
                product.min(), Math.min(product.singleOrder().quantity(0), certain ? kink : Double.POSITIVE_INFINITY));
    }

    /** The order inside its limits, and scaled toward one of them until its cost is allowed. */
    private double[] feasible(double[] order) {
        double[] minOrder =
                Arrays.stream(products).mapToDouble(ProductProblem::min).toArray();
        double[] inside = new double[order.length];
        Arrays.setAll(inside, i -> Math.max(minOrder[i], Math.min(maxOrder[i], order[i])));
        double spend = Matrices.dot(cost, inside);
        if (spend > firstSpend || spendFixed) {
            double[] toward = spend > firstSpend ? minOrder : maxOrder;
            double room = Matrices.dot(cost, toward) - spend;
            double share = room == 0 ? 0 : Math.min(1, (firstSpend - spend) / room);
            Arrays.setAll(inside, i -> Math.max(minOrder[i], inside[i] + share * (toward[i] - inside[i])));
        }
        return inside;
    }

    private double profitAt(double[] order) {
        return estimator.profit(order, money - Matrices.dot(cost, order));
    }

    private Derivatives derivativesAt(double[] order) {
        return estimator.at(order, money - Matrices.dot(cost, order));
    }

    private static double[] moved(double[] order, double[] step, double length) {
        double[] moved = new double[order.length];
        Arrays.setAll(moved, i -> order[i] + length * step[i]);
        return moved;
    }
}
