package holdback.solver;

import java.util.Arrays;

/**
 * The step that maximises the quadratic model of profit, inside a box and within the money. Given the multipliers of
 * the rank-one term and of the money, each item's step is a clipped ratio; both are found by bracketing.
 */
final class NewtonStep {
    private final Derivatives derivatives;
    private final double steepness;
    private final double[] cost;
    private final double[] reach;
    private final double[] down;
    private final double[] up;
    private final double tolerance;

    /** @param reach the inverse of each item's curvature */
    NewtonStep(Derivatives derivatives, double[] cost, double[] reach, double[] down, double[] up) {
        this.derivatives = derivatives;
        steepness = derivatives.steepness();
        this.cost = cost;
        this.reach = reach;
        this.down = down;
        this.up = up;
        tolerance = 1e-9 * (Derivatives.dot(cost, up) - Derivatives.dot(cost, down));
    }

    /** The step and the multiplier of the money. The step's cost must lie between the two amounts. */
    Allocation costing(double least, double most) {
        double[] free = atPrice(0);
        double money = Math.min(most, Math.max(least, Derivatives.dot(cost, free)));
        double excess = Derivatives.dot(cost, free) - money;
        if (excess == 0) {
            return new Allocation(free, 0);
        }
        double far = Math.copySign(0.125, excess);
        while (Math.abs(far) < 1e9
                && (Derivatives.dot(cost, atPrice(far)) - money) * excess > tolerance * Math.abs(excess)) {
            far *= 8;
        }
        RootBracket bracket = RootBracket.of(
                price -> Derivatives.dot(cost, atPrice(price)) - money, Math.min(0, far), Math.max(0, far), tolerance);
        double[] low = atPrice(bracket.low());
        double[] high = atPrice(bracket.high());
        Arrays.setAll(low, i -> bracket.blend(low[i], high[i]));
        return new Allocation(low, bracket.point());
    }

    private double[] atPrice(double price) {
        double[] step = new double[cost.length];
        double unchecked = steepness * fill(step, price, 0);
        if (unchecked != 0) {
            RootBracket rise = RootBracket.of(
                    tried -> steepness * fill(step, price, tried) - tried,
                    Math.min(0, unchecked),
                    Math.max(0, unchecked),
                    1e-9);
            fill(step, price, rise.point());
        }
        return step;
    }

    /** Sets {@code step} for a given rise in the later price of money, and returns the money that it drains. */
    private double fill(double[] step, double price, double rise) {
        double[] gradient = derivatives.gradient();
        double[] drain = derivatives.drain();
        for (int i = 0; i < step.length; i++) {
            step[i] = Math.max(down[i], Math.min(up[i], (gradient[i] - price * cost[i] - rise * drain[i]) * reach[i]));
        }
        return Derivatives.dot(drain, step);
    }
}
