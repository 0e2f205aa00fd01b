package holdback.solver;

/**
 * What each product reorders in a scenario at a node of the {@link MultiplierGrid}, in money: the order-up-to level less
 * the stock, between zero and the cap. This is Serel (2012), equation (17), in which the reorder arrives before any
 * demand. It is {@link Newsvendor#quantity} in the tabulated form that inner loops need, and allocates nothing.
 */
final class ReorderRule {
    private final double[] stockValue;
    private final double[] cap;
    private final boolean anyCap;

    ReorderRule(ProductProblem[] products, double[] order) {
        stockValue = new double[products.length];
        cap = new double[products.length];
        boolean capped = false;
        for (int i = 0; i < products.length; i++) {
            double cost = products[i].reorderCost();
            stockValue[i] = cost * products[i].stockAtReorder(order[i]);
            cap[i] = cost * products[i].maxReorder();
            capped |= cap[i] > 0 && Double.isFinite(cap[i]);
        }
        anyCap = capped;
    }

    /** The cost of product i's reorder. */
    double spend(float[] demandFactor, MultiplierGrid.Node node, int i) {
        return Math.min(
                cap[i], twicePositivePart(demandFactor[i] * node.scale()[i] + node.offset()[i] - stockValue[i]) / 2);
    }

    /** The cost of all the reorders. */
    double totalSpend(float[] demandFactor, MultiplierGrid.Node node) {
        double sum = 0;
        if (anyCap) {
            for (int i = 0; i < demandFactor.length; i++) {
                sum += spend(demandFactor, node, i);
            }
            return sum;
        }
        double[] scale = node.scale();
        double[] offset = node.offset();
        double oddSum = 0; // A second accumulator, so that successive additions can overlap in the processor.
        int i = 0;
        for (; i + 1 < demandFactor.length; i += 2) {
            sum += twicePositivePart(demandFactor[i] * scale[i] + offset[i] - stockValue[i]);
            oddSum += twicePositivePart(demandFactor[i + 1] * scale[i + 1] + offset[i + 1] - stockValue[i + 1]);
        }
        return (sum + oddSum) / 2 + (i < demandFactor.length ? spend(demandFactor, node, i) : 0);
    }

    /** 2 max(0, x), without a branch, which the processor could not predict. */
    private static double twicePositivePart(double x) {
        return x + Math.abs(x);
    }
}
