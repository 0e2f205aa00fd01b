package holdback.solver;

/** Units of each item, and what a further unit of money would earn. */
record Allocation(double[] units, double multiplier) {}
