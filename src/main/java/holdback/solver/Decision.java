package holdback.solver;

/**
 * The order to place now.
 *
 * @param unrounded the continuous optimum
 * @param budgetValue what a further unit of each budget earns, at that optimum
 */
public record Decision(double[] order, double[] unrounded, double[] budgetValue) {}
