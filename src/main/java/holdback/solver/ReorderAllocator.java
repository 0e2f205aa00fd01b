package holdback.solver;

/** The best continuous second order in any scenario, for one first order and the money that it leaves. */
final class ReorderAllocator {
    /**
     * Where a scenario's spend meets the money: {@code share} of the way from the rung below {@code node} up to it.
     *
     * @param multiplierSlope how fast the price falls as money is added
     */
    record GridPosition(int node, double share, double multiplier, double multiplierSlope) {
        static final GridPosition UNCONSTRAINED = new GridPosition(0, 1, 0, 0);
    }

    private static final int MOST_AIMED = 6;

    private final MultiplierGrid.Node[] nodes;
    private final double money;
    private final double[] cost;
    private final double[] stockValue;
    private final double[] cap;
    private final boolean anyCap;
    private final double leastDrop;

    ReorderAllocator(ProductProblem[] products, MultiplierGrid grid, double[] order, double money) {
        this.nodes = grid.nodes();
        this.money = Math.max(0, money);
        cost = new double[products.length];
        stockValue = new double[products.length];
        cap = new double[products.length];
        boolean capped = false;
        for (int i = 0; i < products.length; i++) {
            cost[i] = products[i].reorderCost();
            stockValue[i] = cost[i] * (products[i].stock() + order[i]);
            cap[i] = cost[i] * products[i].maxReorder();
            capped |= cap[i] > 0 && Double.isFinite(cap[i]);
        }
        anyCap = capped;
        leastDrop = 1e-5 * nodes[0].spend() + Double.MIN_NORMAL;
    }

    /** Finds the first rung whose spend fits, searching from {@code guess}. The guess affects only the speed. */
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
            double spend = spend(demandFactor, nodes[next]);
            if (spend > money) {
                low = next;
                atLow = spend;
            } else {
                high = next;
                atHigh = spend;
            }
            // Spend is close to linear in the rung, so two probes point near the answer; if they keep missing, bisect.
            double aim = last < 0 || spend == atLast
                    ? next + (spend > money ? probes : -probes)
                    : next + (money - spend) * (next - last) / (spend - atLast) + 0.5;
            last = next;
            atLast = spend;
            next = probes > MOST_AIMED ? (low + high) / 2 : (int) Math.max(low + 1, Math.min(high - 1, aim));
        }
        if (high == 0) {
            return GridPosition.UNCONSTRAINED;
        }
        double share = (atLow - money) / (atLow - atHigh);
        double width = nodes[high].multiplier() - nodes[low].multiplier();
        return new GridPosition(
                high, share, nodes[low].multiplier() + share * width, width / Math.max(atLow - atHigh, leastDrop));
    }

    /** Sets {@code units} to the reorders. Blending two rungs spends the money exactly, even where spend jumps. */
    void allocate(float[] demandFactor, GridPosition position, double[] units) {
        MultiplierGrid.Node high = nodes[position.node()];
        MultiplierGrid.Node low = nodes[Math.max(0, position.node() - 1)];
        for (int i = 0; i < units.length; i++) {
            double more = topUp(demandFactor, low, i);
            units[i] = more > 0 ? (more + position.share() * (topUp(demandFactor, high, i) - more)) / cost[i] : 0;
        }
    }

    /** The cost of topping every item up to its target at this rung. */
    private double spend(float[] demandFactor, MultiplierGrid.Node node) {
        double sum = 0;
        if (anyCap) {
            for (int i = 0; i < demandFactor.length; i++) {
                sum += topUp(demandFactor, node, i);
            }
            return sum;
        }
        double[] scale = node.scale();
        double[] offset = node.offset();
        double other = 0; // Two sums, so that one addition need not wait for the last.
        int i = 0;
        for (; i + 1 < demandFactor.length; i += 2) {
            sum += twiceAboveZero(demandFactor[i] * scale[i] + offset[i] - stockValue[i]);
            other += twiceAboveZero(demandFactor[i + 1] * scale[i + 1] + offset[i + 1] - stockValue[i + 1]);
        }
        return (sum + other) / 2 + (i < demandFactor.length ? topUp(demandFactor, node, i) : 0);
    }

    /** Without a branch, which the processor could not predict. */
    private static double twiceAboveZero(double value) {
        return value + Math.abs(value);
    }

    private double topUp(float[] demandFactor, MultiplierGrid.Node node, int i) {
        return Math.min(
                cap[i], twiceAboveZero(demandFactor[i] * node.scale()[i] + node.offset()[i] - stockValue[i]) / 2);
    }
}
