package holdback.solver;

import holdback.forecast.Matrices;

/**
 * The gradient of expected profit at one first order, and a diagonal plus rank-one model of its curvature.
 *
 * @param curvature how fast each item's own gradient falls with its order
 * @param netCost the money that one more unit now takes from the second order: its cost less the reorder it saves
 * @param multiplierSlope how fast the expected price of money rises as money is drained
 * @param multiplier the expected price of money in the second order
 */
record Derivatives(double[] gradient, double[] curvature, double[] netCost, double multiplierSlope, double multiplier) {

    double along(double[] step) {
        return Matrices.dot(gradient, step);
    }
}
