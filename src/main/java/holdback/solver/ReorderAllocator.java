package holdback.solver;

/**
 * Finds the least multiplier at which a scenario's reorders fit the money that the first order leaves, and so the best
 * continuous second order: Serel (2012), problem (16). It asks only that the {@link ReorderRule}'s spend falls as the
 * multiplier rises.
 */
final class ReorderAllocator {
    /**
     * Where a scenario's spend equals the money: {@code share} of the way to {@code node} from the node before it.
     *
     * @param multiplierSlope how fast the multiplier falls as money is added
     */
    record GridPosition(int node, double share, double multiplier, double multiplierSlope) {
        static final GridPosition UNCONSTRAINED = new GridPosition(0, 1, 0, 0);
    }

    /** Spend is close to linear in the node's index, so secant steps usually find it. After this many, bisect. */
    private static final int MOST_SECANT_STEPS = 6;

    /** The least fall in spend across a cell, as a share of the unconstrained spend. It keeps the slope finite. */
    private static final double LEAST_DROP_SHARE = 1e-5;

    private final MultiplierGrid.Node[] nodes;
    private final double money;
    private final ProductProblem[] products;
    private final ReorderRule rule;
    private final double leastDrop;

    ReorderAllocator(ProductProblem[] products, MultiplierGrid grid, double[] order, double money) {
        this.nodes = grid.nodes();
        this.money = Math.max(0, money);
        this.products = products;
        rule = new ReorderRule(products, order);
        leastDrop = LEAST_DROP_SHARE * nodes[0].spend() + Double.MIN_NORMAL;
    }

    /** Finds the first node whose spend fits, searching from {@code guess}. The guess affects only the speed. */
    GridPosition locate(float[] demandFactor, int guess) {
        if (Double.isInfinite(money)) {
            return GridPosition.UNCONSTRAINED;
        }
        int low = -1;
        int high = nodes.length - 1;
        double atLow = 0;
        double atHigh = 0;
        int next = Math.max(0, Math.min(high - 1, guess));
        int last = -1;
        double atLast = 0;
        for (int probes = 1; high - low > 1; probes++) {
            double spend = rule.totalSpend(demandFactor, nodes[next]);
            if (spend > money) {
                low = next;
                atLow = spend;
            } else {
                high = next;
                atHigh = spend;
            }

            double aim = last < 0 || spend == atLast
                    ? next + (spend > money ? probes : -probes)
                    : next + (money - spend) * (next - last) / (spend - atLast) + 0.5;
            last = next;
            atLast = spend;
            next = probes > MOST_SECANT_STEPS ? (low + high) / 2 : (int) Math.max(low + 1, Math.min(high - 1, aim));
        }
        if (high == 0) {
            return GridPosition.UNCONSTRAINED;
        }
        double share = (atLow - money) / (atLow - atHigh);
        double width = nodes[high].multiplier() - nodes[low].multiplier();
        return new GridPosition(
                high, share, nodes[low].multiplier() + share * width, width / Math.max(atLow - atHigh, leastDrop));
    }

    /** Sets {@code units} to the reorders. Interpolating two nodes spends the money exactly, even where spend jumps. */
    void allocate(float[] demandFactor, GridPosition position, double[] units) {
        MultiplierGrid.Node high = nodes[position.node()];
        MultiplierGrid.Node low = nodes[Math.max(0, position.node() - 1)];
        for (int i = 0; i < units.length; i++) {
            double more = rule.spend(demandFactor, low, i);
            units[i] = more > 0
                    ? (more + position.share() * (rule.spend(demandFactor, high, i) - more)) / products[i].reorderCost()
                    : 0;
        }
    }
}
