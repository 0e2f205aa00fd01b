package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Matrices;
import holdback.forecast.Normal;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The best continuous first order under a shared budget: it maximises Serel (2012), equation (18), which is concave by
 * Proposition 6. Steps are projected Newton steps, with a backtracking line search and a trust region on their spend.
 */
final class ProjectedNewton {
    /** Smooth problems need about five passes over the scenarios. One that needs this many has a kink. */
    private static final int MOST_PASSES = 40;

    /** With more products than this, one product's kink costs too little to pay for the nonsmooth search. */
    private static final int MOST_FOR_KINKS = 60;

    private static final int MOST_BACKTRACKS = 6;

    /** A step has overshot if the slope at its end is downhill by more than this share of the slope at its start. */
    private static final double OVERSHOOT = 0.5;

    /** A backtrack keeps at least this share of the step, as a kink misleads the secant estimate. */
    private static final double LEAST_BACKTRACK = 0.1;

    /** Convergence is taken as superlinear once a gain is this many times less than the one before. */
    private static final double FAST_CONVERGENCE = 30;

    /** A step is then the last if it gains no more than this many tolerances. */
    private static final double LAST_GAIN_IN_TOLERANCES = 100;

    /** A last step is taken unchecked if it moves no more than this share of the money scale. */
    private static final double SMALL_STEP = 0.01;

    /** A step that spends this share of the trust radius is on the region's boundary. */
    private static final double AT_RADIUS = 0.99;

    /** Less than doubling, so that the radius does not swing between two values around a jump. */
    private static final double RADIUS_GROWTH = 1.5;

    /** A jump in the multiplier shrinks the radius if it costs more than this share of the step's predicted gain. */
    private static final double COSTLY_JUMP = 0.25;

    /** Below this many SDs under the mean, nearly every unit sells and profit is close to linear. */
    private static final double LINEAR_BELOW_SDS = 1.5;

    /** A curvature added to every product's, relative to its scale, so that linear profit gives a finite step. */
    private static final double DAMPING = 1e-4;

    /** Keeps the damping finite for a product with no demand. */
    private static final double LEAST_MONEY_SCALE = 1e-100;

    /** Demand with a smaller coefficient of variation than this is certain. */
    private static final double CERTAIN_CV = 1e-7;

    /** Just beyond {@link Normal#TAIL_CUTOFF}, where a further unit is sure to sell. */
    private static final double SHORT_OF_KINK_SDS = 9;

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

    /** @param precision the share of the money scale below which a step's gain ends the search */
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

            double spent = Math.abs(Matrices.dot(cost, step));
            multiplier = derivatives.multiplier() + proposed.multiplier();
            // Extrapolating the gains saves the pass that would only confirm convergence.
            boolean nextIsLast = gain <= LAST_GAIN_IN_TOLERANCES * tolerance
                    && gain * gain <= tolerance * lastGain
                    && lastGain >= FAST_CONVERGENCE * gain;
            boolean small = spent <= SMALL_STEP * moneyScale;
            if (gain <= tolerance || (nextIsLast && small)) {
                multiplier += small ? derivatives.multiplierSlope() * derivatives.netSpend(step) : 0;
                order = small ? moved(order, step, 1) : order;
                stalled = spent >= AT_RADIUS * radius;
                break;
            }
            double length = 1;
            Derivatives next = derivativesAt(moved(order, step, length));
            radius = nextRadius(radius, step, derivatives, next);
            // Profit is concave, so the slope along the step tells whether the step went too far.
            for (int tries = 0; tries < MOST_BACKTRACKS && next.along(step) < -OVERSHOOT * gain; tries++, passes++) {
                length *= Math.max(LEAST_BACKTRACK, gain / (gain - next.along(step)));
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

    /**
     * The multiplier can jump, as where every scenario just affords a capped reorder, and the quadratic model cannot show
     * that. Halving the trust radius across a jump brackets it.
     */
    private double nextRadius(double radius, double[] step, Derivatives before, Derivatives after) {
        double spent = Math.abs(Matrices.dot(cost, step));
        double modelled = Math.max(before.multiplierSlope(), after.multiplierSlope()) * Math.abs(before.netSpend(step));
        double jump = Math.abs(after.multiplier() - before.multiplier()) - 2 * modelled;
        if (jump * spent > COSTLY_JUMP * before.along(step)) {
            return spent / 2;
        }
        return spent > AT_RADIUS * radius ? RADIUS_GROWTH * radius : radius;
    }

    /** Far from its forecast a product's profit is linear, so the box stops a step about where the curvature begins. */
    private NewtonStep model(double[] order, Derivatives derivatives) {
        double[] inverseCurvature = new double[products.length];
        double[] down = new double[products.length];
        double[] up = new double[products.length];
        for (int i = 0; i < products.length; i++) {
            ProductProblem product = products[i];
            DemandDistribution distribution = product.distribution();
            double sd = distribution.totalSd();
            double score = distribution.score(product.stock() + order[i]);
            double highest = distribution.units(Math.max(score + sd, distribution.scoreMean() - LINEAR_BELOW_SDS * sd))
                    - product.stock();
            double lowest = score > distribution.scoreMean()
                    ? distribution.units(distribution.scoreMean() - sd) - product.stock()
                    : 0;
            up[i] = Math.max(0, Math.min(maxOrder[i], highest) - order[i]);
            down[i] = Math.min(0, Math.max(product.min(), lowest) - order[i]);
            inverseCurvature[i] = 1
                    / (derivatives.curvature()[i]
                            + DAMPING * cost[i] * cost[i] / (product.moneyScale() + LEAST_MONEY_SCALE));
        }
        return new NewtonStep(derivatives, cost, inverseCurvature, down, up);
    }

    /**
     * The single order bounds the first order from above: Serel (2012), equation (22). A product whose reorder is
     * uncapped, no dearer and without a wait is not bought now at all.
     */
    private double mostWorthOrdering(ProductProblem product) {
        if (!spendFixed
                && product.waiting().isEmpty()
                && Double.isInfinite(product.maxReorder())
                && product.reorderCost() <= product.cost()) {
            return product.min();
        }
        DemandDistribution distribution = product.distribution();
        boolean certain = distribution.sd() < CERTAIN_CV * distribution.mean();
        // Certain demand is a kink, which Newton's method could not leave: stop just short of it.
        double kink = distribution.units(distribution.scoreMean() - SHORT_OF_KINK_SDS * distribution.totalSd())
                - product.stock();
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
