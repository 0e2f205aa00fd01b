package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.forecast.Parallel;
import holdback.forecast.Scenarios;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One pass over the scenarios: clears each one's second order, and averages what a further unit of each item is worth. */
final class DerivativeEstimator {
    /** With less remaining than learned SD than this, too few scenarios fall on an item's bend to measure it. */
    private static final double SHARP_BEND = 0.1;

    private final ProductProblem[] items;
    private final MultiplierGrid grid;
    private final Scenarios scenarios;
    private final int[] lastRung;
    private final double[] sd;
    private final double[] perZ;

    /** The most chance of selling a unit at which it is not worth reordering is {@code floor + perPrice * price}. */
    private final double[] floor;

    private final double[] perPrice;

    DerivativeEstimator(ProductProblem[] items, MultiplierGrid grid, Scenarios scenarios) {
        this.items = items;
        this.grid = grid;
        this.scenarios = scenarios;
        lastRung = new int[scenarios.count()];
        sd = new double[items.length];
        perZ = new double[items.length];
        floor = new double[items.length];
        perPrice = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            DemandDistribution distribution = items[i].distribution();
            UnitEconomics economics = items[i].economics();
            // A perfect signal would make the gradient a staircase; one scenario's width of noise smooths it.
            sd[i] = Math.max(distribution.residualSd(), distribution.updateSd() / scenarios.count());
            perZ[i] = distribution.updateSd() / sd[i];
            floor[i] = items[i].reorderable() ? 1 - economics.criticalFractile(economics.secondCost()) : 2;
            perPrice[i] = items[i].laterCost() / economics.mismatchCost();
        }
    }

    double profit(double[] order, double moneyLeft) {
        return new ReorderPolicy(items, grid, order, moneyLeft, false)
                .simulate(scenarios)
                .expected()
                .totalProfit();
    }

    Derivatives at(double[] order, double moneyLeft) {
        int size = items.length;
        ReorderAllocator reorders = new ReorderAllocator(items, grid, order, moneyLeft);
        double[] gap = new double[size];
        Arrays.setAll(gap, i -> gap(i, order[i]));
        int[] capped = IntStream.range(0, size)
                .filter(i -> items[i].reorderable() && Double.isFinite(items[i].laterMax()))
                .toArray();
        double[] cappedGap = Arrays.stream(capped)
                .mapToDouble(i -> gap(i, order[i] + items[i].laterMax()))
                .toArray();
        List<Sums> slices = Parallel.slices(scenarios.count() / 8, 8L * size, (from, to) -> {
            Sums sums = new Sums(size);
            int drift = 0;
            for (int s = 8 * from; s < 8 * to; s++) {
                ReorderAllocator.Clearing clearing = reorders.clear(scenarios.demandFactor()[s], lastRung[s] + drift);
                drift = clearing.rung() - lastRung[s];
                lastRung[s] = clearing.rung();
                double weight = clearing.steepness() + 1e-9 * clearing.price() / (1 + grid.rungs()[0].spend());
                sums.price += clearing.price();
                sums.steepness += weight;
                add(scenarios.z()[s], gap, clearing.price(), weight, sums);
                addCapped(scenarios.z()[s], capped, cappedGap, clearing.price(), weight, sums);
            }
            return sums;
        });
        Sums total = slices.get(0);
        slices.subList(1, slices.size()).forEach(total::add);
        return derivatives(order, total);
    }

    /** A further unit is worth its chance of selling, but no more than the reorder that it would save. */
    private void add(float[] z, double[] gap, double price, double weight, Sums sums) {
        double[] chance = sums.chanceScratch;
        double[] bend = sums.bendScratch;
        for (int i = 0; i < z.length; i++) {
            double distance = gap[i] - perZ[i] * z[i];
            int tableIndex = Normal.tableIndex(distance);
            chance[i] = Normal.roughAbove(tableIndex, distance);
            bend[i] = Normal.roughDensity(tableIndex);
        }
        // The rest looks nothing up and has no branch. As short loops of their own, the JIT vectorises them.
        double[] selling = sums.selling;
        for (int i = 0; i < z.length; i++) {
            double excess = chance[i] - floor[i] - perPrice[i] * price;
            double over = (excess + Math.abs(excess)) * 0.5;
            selling[i] += chance[i] - over;
            chance[i] = over;
        }
        double[] density = sums.density;
        double[] reordered = sums.reordered;
        for (int i = 0; i < z.length; i++) {
            double isReordered = chance[i] / (chance[i] + Double.MIN_NORMAL); // 0 or 1.
            density[i] += (1 - isReordered) * bend[i];
            reordered[i] += isReordered * weight;
        }
    }

    /** Where the reorder hits its cap, a further unit saves no reorder, and sells on top of the cap. */
    private void addCapped(float[] z, int[] capped, double[] cappedGap, double price, double weight, Sums sums) {
        for (int k = 0; k < capped.length; k++) {
            int i = capped[k];
            double distance = cappedGap[k] - perZ[i] * z[i];
            int tableIndex = Normal.tableIndex(distance);
            double excess = Normal.roughAbove(tableIndex, distance) - floor[i] - perPrice[i] * price;
            if (excess > 0) {
                sums.selling[i] += excess;
                sums.density[i] += Normal.roughDensity(tableIndex);
                sums.reordered[i] -= weight;
            }
        }
    }

    private Derivatives derivatives(double[] order, Sums sums) {
        int count = scenarios.count();
        double price = sums.price / count;
        double steepness = sums.steepness / count;
        double[] gradient = new double[items.length];
        double[] curvature = new double[items.length];
        double[] drain = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            ProductProblem item = items[i];
            DemandDistribution distribution = item.distribution();
            double mismatchCost = item.economics().mismatchCost();
            gradient[i] =
                    item.economics().salvage() + mismatchCost * sums.selling[i] / count - (1 + price) * item.cost();
            double perScore =
                    distribution.logarithmic() ? Math.max(item.held() + order[i], 1e-3 * distribution.mean()) : 1;
            curvature[i] = sd[i] < SHARP_BEND * distribution.updateSd()
                    ? new ClosedForm(item, order[i], item.laterMax(), price).curvature()
                    : mismatchCost * sums.density[i] / (count * sd[i] * perScore);
            double chance = steepness > 0 ? Math.max(0, Math.min(1, sums.reordered[i] / sums.steepness)) : 0;
            curvature[i] += steepness * item.laterCost() * item.laterCost() * chance * (1 - chance);
            drain[i] = item.cost() - item.laterCost() * chance;
        }
        return new Derivatives(gradient, curvature, drain, steepness, price);
    }

    private double gap(int i, double units) {
        DemandDistribution distribution = items[i].distribution();
        return (distribution.score(items[i].held() + units) - distribution.scoreMean()) / sd[i];
    }

    private static final class Sums {
        final double[] selling;
        final double[] density;
        final double[] reordered;
        final double[] chanceScratch;
        final double[] bendScratch;
        double price;
        double steepness;

        Sums(int size) {
            selling = new double[size];
            density = new double[size];
            reordered = new double[size];
            chanceScratch = new double[size];
            bendScratch = new double[size];
        }

        void add(Sums other) {
            for (int i = 0; i < selling.length; i++) {
                selling[i] += other.selling[i];
                density[i] += other.density[i];
                reordered[i] += other.reordered[i];
            }
            price += other.price;
            steepness += other.steepness;
        }
    }
}
