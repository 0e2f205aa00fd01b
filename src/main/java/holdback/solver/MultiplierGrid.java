package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Parallel;
import holdback.forecast.Scenarios;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * Every item's target stock, tabulated against the price of money. The target does not depend on the scenario except
 * through its level, so its cost is {@code demandFactor * scale + offset}, and a scenario's spend needs no special function.
 *
 * <p>Prices are added where they matter: the next one halves the cell in which price times spend changes most, which
 * bounds the profit lost by blending across a cell.
 */
final class MultiplierGrid {
    /** The z at which spend is measured to place the prices. */
    private static final float STRONG_SIGNAL = 1.5f;

    record Node(double multiplier, double[] scale, double[] offset, double spend) {}

    private record Cell(Node low, Node high) {
        double lossBound() {
            return (high.multiplier() - low.multiplier()) * (low.spend() - high.spend());
        }
    }

    private final ProductProblem[] products;
    private final boolean logarithmic;
    private final double[] constant;
    private final double[] strongFactor;
    private final Node[] nodes;

    MultiplierGrid(ProductProblem[] products, int size) {
        this.products = products;
        logarithmic = products[0].distribution().logarithmic();
        constant = new double[products.length];
        strongFactor = new double[products.length];
        double highest = 0;
        for (int i = 0; i < products.length; i++) {
            ProductProblem product = products[i];
            constant[i] = logarithmic
                    ? 0
                    : product.reorderCost() * product.distribution().updateSd();
            strongFactor[i] = Scenarios.demandFactor(product.distribution(), STRONG_SIGNAL);
            highest = Math.max(
                    highest,
                    product.economics().saleValue() / product.economics().secondCost() - 1);
        }
        List<Node> all = new ArrayList<>(List.of(nodeAt(0), nodeAt(highest + 1e-9)));
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.lossBound()));
        cells.add(new Cell(all.get(0), all.get(1)));
        while (all.size() < size) {
            List<Cell> widest =
                    Stream.generate(cells::remove).limit(1 + cells.size() / 8).toList();
            List<Node> midpoints = Parallel.slices(
                            widest.size(),
                            8L * products.length,
                            (from, to) -> widest.subList(from, to).stream()
                                    .map(cell -> nodeAt((cell.low().multiplier()
                                                    + cell.high().multiplier())
                                            / 2))
                                    .toList())
                    .stream()
                    .flatMap(List::stream)
                    .toList();
            for (int k = 0; k < midpoints.size(); k++) {
                cells.add(new Cell(widest.get(k).low(), midpoints.get(k)));
                cells.add(new Cell(midpoints.get(k), widest.get(k).high()));
            }
            all.addAll(midpoints);
        }
        all.sort(Comparator.comparingDouble(Node::multiplier));
        nodes = all.toArray(Node[]::new);
    }

    /** In rising order of price, from 0 to one at which nothing is reordered. */
    Node[] nodes() {
        return nodes;
    }

    private Node nodeAt(double multiplier) {
        double[] varying = new double[products.length];
        double[] scale = logarithmic ? varying : constant;
        double[] offset = logarithmic ? constant : varying;
        double spend = 0;
        for (int i = 0; i < products.length; i++) {
            ProductProblem product = products[i];
            if (product.reorderable()) {
                DemandDistribution distribution = product.distribution();
                double safetyFactor = product.reorderSafetyFactor(multiplier);
                double target = distribution.units(distribution.scoreMean() + distribution.residualSd() * safetyFactor);
                varying[i] = Math.max(-1e300, product.reorderCost() * target);
                spend += Math.max(0, strongFactor[i] * scale[i] + offset[i]);
            }
        }
        return new Node(multiplier, scale, offset, spend);
    }
}
