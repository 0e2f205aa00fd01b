package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The cost of each product's order-up-to level, tabulated against the budget's Lagrange multiplier: Serel (2012),
 * equation (17). The level depends on a scenario only through the demand factor, in which it is linear, so a scenario's
 * spend needs no special function.
 *
 * <p>The grid is adaptive. It bisects the cells in which the change in multiplier times the change in spend is largest,
 * as that product bounds the profit lost by interpolating across a cell.
 */
final class MultiplierGrid {
    /** The z at which spend is measured to place the nodes. The budget binds mostly when signals are strong. */
    private static final float STRONG_SIGNAL = 1.5f;

    /** Each round bisects one cell in this many, which gives the cores work to share at little cost in adaptivity. */
    private static final int CELLS_PER_BISECTION = 8;

    /** Puts the last node just past the multiplier at which the last product stops paying. */
    private static final double MARGIN = 1e-9;

    /** Stands in for a target of minus infinity, which would turn sums into NaN. */
    private static final double NO_TARGET = -1e300;

    /**
     * At this multiplier, product i's order-up-to level costs {@code demandFactor * scale[i] + offset[i]}.
     *
     * @param spend the cost of all those levels at {@link #STRONG_SIGNAL}
     */
    record Node(double multiplier, double[] scale, double[] offset, double spend) {
        /** Shares the arrays that do not depend on the multiplier, which halves the grid's memory and cache misses. */
        private Node sharingWith(Node other) {
            return new Node(
                    multiplier,
                    Arrays.equals(scale, other.scale) ? other.scale : scale,
                    Arrays.equals(offset, other.offset) ? other.offset : offset,
                    spend);
        }
    }

    private record Cell(Node low, Node high) {
        double lossBound() {
            return (high.multiplier() - low.multiplier()) * (low.spend() - high.spend());
        }
    }

    private final ProductProblem[] products;
    private final double[] strongFactor;
    private final Node[] nodes;

    MultiplierGrid(ProductProblem[] products, int size) {
        this.products = products;
        strongFactor = new double[products.length];
        double highest = 0;
        for (int i = 0; i < products.length; i++) {
            ProductProblem product = products[i];
            strongFactor[i] = product.distribution().demandFactor(STRONG_SIGNAL);
            highest = Math.max(
                    highest,
                    product.economics().saleValue() / product.economics().secondCost() - 1);
        }
        Node first = nodeAt(0);
        List<Node> all = new ArrayList<>(List.of(first, nodeAt(highest + MARGIN).sharingWith(first)));
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.lossBound()));
        cells.add(new Cell(all.get(0), all.get(1)));
        while (all.size() < size) {
            List<Cell> worst = Stream.generate(cells::remove)
                    .limit(1 + cells.size() / CELLS_PER_BISECTION)
                    .toList();
            List<Node> midpoints = midpoints(worst);
            for (int k = 0; k < midpoints.size(); k++) {
                cells.add(new Cell(worst.get(k).low(), midpoints.get(k)));
                cells.add(new Cell(midpoints.get(k), worst.get(k).high()));
            }
            all.addAll(midpoints);
        }
        all.sort(Comparator.comparingDouble(Node::multiplier));
        nodes = all.toArray(Node[]::new);
    }

    /** In rising order of the multiplier, from 0 to one at which nothing is reordered. */
    Node[] nodes() {
        return nodes;
    }

    private List<Node> midpoints(List<Cell> cells) {
        List<List<Node>> slices = Parallel.slices(
                cells.size(),
                8L * products.length,
                (from, to) ->
                        cells.subList(from, to).stream().map(this::midpoint).toList());
        return slices.stream().flatMap(List::stream).toList();
    }

    private Node midpoint(Cell cell) {
        return nodeAt((cell.low().multiplier() + cell.high().multiplier()) / 2).sharingWith(cell.low());
    }

    private Node nodeAt(double multiplier) {
        double[] scale = new double[products.length];
        double[] offset = new double[products.length];
        double spend = 0;
        for (int i = 0; i < products.length; i++) {
            ProductProblem product = products[i];
            if (product.reorderable()) {
                DemandDistribution distribution = product.distribution();
                double safetyFactor = product.reorderSafetyFactor(multiplier);
                scale[i] = product.reorderCost() * distribution.targetSlope(safetyFactor);
                offset[i] = Math.max(NO_TARGET, product.reorderCost() * distribution.targetIntercept(safetyFactor));
                spend += Math.max(0, strongFactor[i] * scale[i] + offset[i]);
            }
        }
        return new Node(multiplier, scale, offset, spend);
    }
}
