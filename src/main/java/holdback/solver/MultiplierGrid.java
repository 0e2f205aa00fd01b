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

    record Rung(double price, double[] scale, double[] offset, double spend) {}

    private record Cell(Rung low, Rung high) {
        double slack() {
            return (high.price() - low.price()) * (low.spend() - high.spend());
        }
    }

    private final ProductProblem[] items;
    private final boolean logarithmic;
    private final double[] constant;
    private final double[] strongFactor;
    private final Rung[] rungs;

    MultiplierGrid(ProductProblem[] items, int size) {
        this.items = items;
        logarithmic = items[0].distribution().logarithmic();
        constant = new double[items.length];
        strongFactor = new double[items.length];
        double highest = 0;
        for (int i = 0; i < items.length; i++) {
            ProductProblem item = items[i];
            constant[i] =
                    logarithmic ? 0 : item.laterCost() * item.distribution().updateSd();
            strongFactor[i] = Scenarios.demandFactor(item.distribution(), STRONG_SIGNAL);
            highest = Math.max(
                    highest, item.economics().saleValue() / item.economics().secondCost() - 1);
        }
        List<Rung> all = new ArrayList<>(List.of(rung(0), rung(highest + 1e-9)));
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.slack()));
        cells.add(new Cell(all.get(0), all.get(1)));
        while (all.size() < size) {
            List<Cell> widest =
                    Stream.generate(cells::remove).limit(1 + cells.size() / 8).toList();
            List<Rung> midpoints = Parallel.slices(
                            widest.size(),
                            8L * items.length,
                            (from, to) -> widest.subList(from, to).stream()
                                    .map(cell -> rung(
                                            (cell.low().price() + cell.high().price()) / 2))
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
        all.sort(Comparator.comparingDouble(Rung::price));
        rungs = all.toArray(Rung[]::new);
    }

    /** In rising order of price, from 0 to one at which nothing is reordered. */
    Rung[] rungs() {
        return rungs;
    }

    private Rung rung(double price) {
        double[] varying = new double[items.length];
        double[] scale = logarithmic ? varying : constant;
        double[] offset = logarithmic ? constant : varying;
        double spend = 0;
        for (int i = 0; i < items.length; i++) {
            ProductProblem item = items[i];
            if (item.reorderable()) {
                DemandDistribution distribution = item.distribution();
                double safetyFactor = item.laterSafety(price);
                double target = distribution.units(distribution.scoreMean() + distribution.residualSd() * safetyFactor);
                varying[i] = Math.max(-1e300, item.laterCost() * target);
                spend += Math.max(0, strongFactor[i] * scale[i] + offset[i]);
            }
        }
        return new Rung(price, scale, offset, spend);
    }
}
