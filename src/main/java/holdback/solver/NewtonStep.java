package holdback.solver;

import holdback.forecast.Matrices;
import java.util.Arrays;

/**
 * The step that maximises the quadratic model of profit, inside a box and within the money. Given the multipliers of
 * the rank-one term and of the money, each product's step is a clipped ratio; both are found by bracketing.
 */
final class NewtonStep {
    /** For both root searches, relative to their scale: far below the error of the quadratic model. */
    private static final double TOLERANCE = 1e-9;

    /** The search for a bracket of the money's multiplier starts at a typical value, and widens geometrically. */
    private static final double FIRST_BRACKET = 0.125;

    private static final double BRACKET_GROWTH = 8;

    /** Ends that search where no step in the box has the cost that was asked for. */
    private static final double WIDEST_BRACKET = 1e9;

    private final Derivatives derivatives;
    private final double multiplierSlope;
    private final double[] cost;
    private final double[] inverseCurvature;
    private final double[] down;
    private final double[] up;
    private final double tolerance;

    /** Each product's step must lie between its {@code down} and its {@code up}. */
    NewtonStep(Derivatives derivatives, double[] cost, double[] inverseCurvature, double[] down, double[] up) {
        this.derivatives = derivatives;
        multiplierSlope = derivatives.multiplierSlope();
        this.cost = cost;
        this.inverseCurvature = inverseCurvature;
        this.down = down;
        this.up = up;
        tolerance = TOLERANCE * (Matrices.dot(cost, up) - Matrices.dot(cost, down));
    }

    /** The step and the multiplier of the money. The step's cost must lie between the two amounts. */
    Allocation bestAtSpend(double least, double most) {
        double[] free = atMultiplier(0);
        double money = Math.min(most, Math.max(least, Matrices.dot(cost, free)));
        double excess = Matrices.dot(cost, free) - money;
        if (excess == 0) {
            return new Allocation(free, 0);
        }
        double far = Math.copySign(FIRST_BRACKET, excess);
        while (Math.abs(far) < WIDEST_BRACKET
                && (Matrices.dot(cost, atMultiplier(far)) - money) * excess > tolerance * Math.abs(excess)) {
            far *= BRACKET_GROWTH;
        }
        RootBracket bracket = RootBracket.of(
                multiplier -> Matrices.dot(cost, atMultiplier(multiplier)) - money,
                Math.min(0, far),
                Math.max(0, far),
                tolerance);
        double[] low = atMultiplier(bracket.low());
        double[] high = atMultiplier(bracket.high());
        Arrays.setAll(low, i -> bracket.blend(low[i], high[i]));
        return new Allocation(low, bracket.point());
    }

    private double[] atMultiplier(double multiplier) {
        double[] step = new double[cost.length];
        double unchecked = multiplierSlope * fill(step, multiplier, 0);
        if (unchecked != 0) {
            RootBracket rise = RootBracket.of(
                    tried -> multiplierSlope * fill(step, multiplier, tried) - tried,
                    Math.min(0, unchecked),
                    Math.max(0, unchecked),
                    TOLERANCE);
            fill(step, multiplier, rise.point());
        }
        return step;
    }

    /** Sets {@code step} for a given rise in the second order's multiplier, and returns the step's net spend. */
    private double fill(double[] step, double multiplier, double rise) {
        double[] gradient = derivatives.gradient();
        double[] netCost = derivatives.netCost();
        for (int i = 0; i < step.length; i++) {
            step[i] = Math.max(
                    down[i],
                    Math.min(up[i], (gradient[i] - multiplier * cost[i] - rise * netCost[i]) * inverseCurvature[i]));
        }
        return derivatives.netSpend(step);
    }
}
