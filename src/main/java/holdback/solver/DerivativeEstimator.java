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
    private static final double NEARLY_PERFECT_SIGNAL = 0.1;

    private final ProductProblem[] products;
    private final MultiplierGrid grid;
    private final Scenarios scenarios;
    private final int[] lastNode;
    private final double[] sd;
    private final double[] perZ;

    /** The most chance of selling a unit at which it is not worth reordering is {@code breakEvenChance + perMultiplier * multiplier}. */
    private final double[] breakEvenChance;

    private final double[] perMultiplier;

    DerivativeEstimator(ProductProblem[] products, MultiplierGrid grid, Scenarios scenarios) {
        this.products = products;
        this.grid = grid;
        this.scenarios = scenarios;
        lastNode = new int[scenarios.count()];
        sd = new double[products.length];
        perZ = new double[products.length];
        breakEvenChance = new double[products.length];
        perMultiplier = new double[products.length];
        for (int i = 0; i < products.length; i++) {
            DemandDistribution distribution = products[i].distribution();
            UnitEconomics economics = products[i].economics();
            // A perfect signal would make the gradient a staircase; one scenario's width of noise smooths it.
            sd[i] = Math.max(distribution.residualSd(), distribution.updateSd() / scenarios.count());
            perZ[i] = distribution.updateSd() / sd[i];
            breakEvenChance[i] = products[i].reorderable() ? 1 - economics.criticalFractile(economics.secondCost()) : 2;
            perMultiplier[i] = products[i].reorderCost() / economics.mismatchCost();
        }
    }

    double profit(double[] order, double moneyLeft) {
        return new ReorderPolicy(products, grid, order, moneyLeft, false)
                .simulate(scenarios)
                .expected()
                .totalProfit();
    }

    Derivatives at(double[] order, double moneyLeft) {
        int size = products.length;
        ReorderAllocator allocator = new ReorderAllocator(products, grid, order, moneyLeft);
        double[] standardised = new double[size];
        Arrays.setAll(standardised, i -> standardised(i, order[i]));
        int[] capped = IntStream.range(0, size)
                .filter(i -> products[i].reorderable() && Double.isFinite(products[i].maxReorder()))
                .toArray();
        double[] standardisedAtCap = Arrays.stream(capped)
                .mapToDouble(i -> standardised(i, order[i] + products[i].maxReorder()))
                .toArray();
        List<Sums> slices = Parallel.slices(scenarios.count() / 8, 8L * size, (from, to) -> {
            Sums sums = new Sums(size);
            int drift = 0;
            for (int s = 8 * from; s < 8 * to; s++) {
                ReorderAllocator.GridPosition position =
                        allocator.locate(scenarios.demandFactor()[s], lastNode[s] + drift);
                drift = position.node() - lastNode[s];
                lastNode[s] = position.node();
                double weight =
                        position.multiplierSlope() + 1e-9 * position.multiplier() / (1 + grid.nodes()[0].spend());
                sums.multiplier += position.multiplier();
                sums.multiplierSlope += weight;
                add(scenarios.z()[s], standardised, position.multiplier(), weight, sums);
                addCapped(scenarios.z()[s], capped, standardisedAtCap, position.multiplier(), weight, sums);
            }
            return sums;
        });
        Sums total = slices.get(0);
        slices.subList(1, slices.size()).forEach(total::add);
        return derivatives(order, total);
    }

    /** A further unit is worth its chance of selling, but no more than the reorder that it would save. */
    private void add(float[] z, double[] standardised, double multiplier, double weight, Sums sums) {
        double[] chance = sums.chanceScratch;
        double[] densities = sums.densityScratch;
        for (int i = 0; i < z.length; i++) {
            double distance = standardised[i] - perZ[i] * z[i];
            int tableIndex = Normal.tableIndex(distance);
            chance[i] = Normal.roughAbove(tableIndex, distance);
            densities[i] = Normal.roughDensity(tableIndex);
        }
        // The rest looks nothing up and has no branch. As short loops of their own, the JIT vectorises them.
        double[] sellingChance = sums.sellingChance;
        for (int i = 0; i < z.length; i++) {
            double excess = chance[i] - breakEvenChance[i] - perMultiplier[i] * multiplier;
            double over = (excess + Math.abs(excess)) * 0.5;
            sellingChance[i] += chance[i] - over;
            chance[i] = over;
        }
        double[] density = sums.density;
        double[] reordered = sums.reordered;
        for (int i = 0; i < z.length; i++) {
            double isReordered = chance[i] / (chance[i] + Double.MIN_NORMAL); // 0 or 1.
            density[i] += (1 - isReordered) * densities[i];
            reordered[i] += isReordered * weight;
        }
    }

    /** Where the reorder hits its cap, a further unit saves no reorder, and sells on top of the cap. */
    private void addCapped(
            float[] z, int[] capped, double[] standardisedAtCap, double multiplier, double weight, Sums sums) {
        for (int k = 0; k < capped.length; k++) {
            int i = capped[k];
            double distance = standardisedAtCap[k] - perZ[i] * z[i];
            int tableIndex = Normal.tableIndex(distance);
            double excess =
                    Normal.roughAbove(tableIndex, distance) - breakEvenChance[i] - perMultiplier[i] * multiplier;
            if (excess > 0) {
                sums.sellingChance[i] += excess;
                sums.density[i] += Normal.roughDensity(tableIndex);
                sums.reordered[i] -= weight;
            }
        }
    }

    private Derivatives derivatives(double[] order, Sums sums) {
        int count = scenarios.count();
        double multiplier = sums.multiplier / count;
        double multiplierSlope = sums.multiplierSlope / count;
        double[] gradient = new double[products.length];
        double[] curvature = new double[products.length];
        double[] netCost = new double[products.length];
        for (int i = 0; i < products.length; i++) {
            ProductProblem product = products[i];
            DemandDistribution distribution = product.distribution();
            double mismatchCost = product.economics().mismatchCost();
            gradient[i] = product.economics().salvage()
                    + mismatchCost * sums.sellingChance[i] / count
                    - (1 + multiplier) * product.cost();
            double perScore =
                    distribution.unitsPerScore(Math.max(product.stock() + order[i], 1e-3 * distribution.mean()));
            curvature[i] = sd[i] < NEARLY_PERFECT_SIGNAL * distribution.updateSd()
                    ? new ClosedForm(product, order[i], product.maxReorder(), multiplier).curvature()
                    : mismatchCost * sums.density[i] / (count * sd[i] * perScore);
            double chance =
                    multiplierSlope > 0 ? Math.max(0, Math.min(1, sums.reordered[i] / sums.multiplierSlope)) : 0;
            curvature[i] += multiplierSlope * product.reorderCost() * product.reorderCost() * chance * (1 - chance);
            netCost[i] = product.cost() - product.reorderCost() * chance;
        }
        return new Derivatives(gradient, curvature, netCost, multiplierSlope, multiplier);
    }

    private double standardised(int i, double units) {
        DemandDistribution distribution = products[i].distribution();
        return (distribution.score(products[i].stock() + units) - distribution.scoreMean()) / sd[i];
    }

    private static final class Sums {
        final double[] sellingChance;
        final double[] density;
        final double[] reordered;
        final double[] chanceScratch;
        final double[] densityScratch;
        double multiplier;
        double multiplierSlope;

        Sums(int size) {
            sellingChance = new double[size];
            density = new double[size];
            reordered = new double[size];
            chanceScratch = new double[size];
            densityScratch = new double[size];
        }

        void add(Sums other) {
            for (int i = 0; i < sellingChance.length; i++) {
                sellingChance[i] += other.sellingChance[i];
                density[i] += other.density[i];
                reordered[i] += other.reordered[i];
            }
            multiplier += other.multiplier;
            multiplierSlope += other.multiplierSlope;
        }
    }
}
