package holdback.solver;

import holdback.forecast.Matrices;

/**
 * The gradient of expected profit at one first order, and a diagonal plus rank-one model of its Hessian: {@code
 * -diag(curvature) - multiplierSlope * netCost * netCost'}.
 *
 * @param netCost what one more unit now takes from the second order's money: its cost, less the reorder that it saves
 * @param multiplierSlope how fast the expected multiplier rises as money is taken from the second order
 * @param multiplier the expected Lagrange multiplier of the second order's budget
 */
record Derivatives(double[] gradient, double[] curvature, double[] netCost, double multiplierSlope, double multiplier) {
    /** The directional derivative. */
    double along(double[] step) {
        return Matrices.dot(gradient, step);
    }

    /** The money that this step takes from the second order. */
    double netSpend(double[] step) {
        return Matrices.dot(netCost, step);
    }
}
