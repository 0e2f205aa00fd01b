package holdback.solver;

/** Units of each product, and the budget's Lagrange multiplier: what a further unit of money would earn. */
record Allocation(double[] units, double multiplier) {}
