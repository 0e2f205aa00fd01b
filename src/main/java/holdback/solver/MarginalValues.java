package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a further first-order unit of each product is worth in a scenario, before its cost: its salvage, plus the mismatch
 * cost times its chance of selling. A product that is reordered only saves a unit of reorder, which caps that chance at
 * the one where a reorder breaks even. This is the integrand of Serel (2012), equation (10), with the second cost raised
 * by the multiplier as in (17). {@link WaitValue} adds what a lead time changes.
 */
final class MarginalValues {
    /** A break-even chance that no product reaches, for those that cannot be reordered. */
    private static final double NEVER = 2;

    /** At no stock a lognormal's density is 0/0, so it is taken at no less than this share of mean demand. */
    private static final double LEAST_STOCK_SHARE = 1e-3;

    private final ProductProblem[] products;
    private final double[] order;
    private final int scenarios;
    private final double[] sd;

    /** The stock lies {@code standardised - perZ * z} residual SDs above the updated mean. */
    private final double[] standardised;

    private final double[] perZ;

    /** A reorder breaks even at a chance of selling of {@code breakEvenChance + perMultiplier * multiplier}. */
    private final double[] breakEvenChance;

    private final double[] perMultiplier;
    private final int[] capped;
    private final double[] standardisedAtCap;
    private final int[] waiting;
    private final WaitValue[] waitValues;

    /** @param scenarios how many will be summed */
    MarginalValues(ProductProblem[] products, double[] order, int scenarios) {
        this.products = products;
        this.order = order;
        this.scenarios = scenarios;
        int size = products.length;
        sd = new double[size];
        standardised = new double[size];
        perZ = new double[size];
        breakEvenChance = new double[size];
        perMultiplier = new double[size];
        for (int i = 0; i < size; i++) {
            DemandDistribution distribution = products[i].distribution();
            UnitEconomics economics = products[i].economics();
            // A perfect signal would make the gradient a step function; noise of one stratum's width smooths it.
            double strata = products[i].waiting().isPresent() ? WaitValue.STRATA_TO_SMOOTH : 1;
            sd[i] = Math.max(distribution.residualSd(), strata * distribution.updateSd() / scenarios);
            standardised[i] = standardised(i, order[i]);
            perZ[i] = distribution.updateSd() / sd[i];
            breakEvenChance[i] =
                    products[i].reorderable() ? 1 - economics.criticalFractile(economics.secondCost()) : NEVER;
            perMultiplier[i] = products[i].reorderCost() / economics.mismatchCost();
        }
        capped = IntStream.range(0, size)
                .filter(i -> products[i].reorderable()
                        && Double.isFinite(products[i].maxReorder())
                        && products[i].waiting().isEmpty())
                .toArray();
        standardisedAtCap = Arrays.stream(capped)
                .mapToDouble(i -> standardised(i, order[i] + products[i].maxReorder()))
                .toArray();
        waiting = IntStream.range(0, size)
                .filter(i -> products[i].waiting().isPresent())
                .toArray();
        waitValues = Arrays.stream(waiting)
                .mapToObj(i -> new WaitValue(products[i], order[i], sd[i], scenarios))
                .toArray(WaitValue[]::new);
    }

    /** Empty sums, for one thread to add its scenarios to. */
    Sums sums() {
        return new Sums();
    }

    /** The residual SD with which this product's chances are worked out. */
    double smoothedSd(int product) {
        return sd[product];
    }

    private double standardised(int i, double units) {
        DemandDistribution distribution = products[i].distribution();
        return (distribution.score(products[i].stockWith(units)) - distribution.scoreMean()) / sd[i];
    }

    /** Sums over scenarios. */
    final class Sums {
        private final double[] sellingChance = new double[sd.length];
        private final double[] density = new double[sd.length];
        private final double[] reordered = new double[sd.length];
        private final double[] chanceScratch = new double[sd.length];
        private final double[] densityScratch = new double[sd.length];

        /** Adds one scenario. {@code weight} counts only toward {@link #reorderedWeight}. */
        void add(float[] z, double multiplier, double weight) {
            addUncapped(z, multiplier, weight);
            correctForCaps(z, multiplier, weight);
        }

        /** Completes the scenario that was last added, given its reorders. */
        void addWaits(float[] z, float[] demandFactor, double[] reorder, double multiplier, double weight) {
            for (int w = 0; w < waiting.length; w++) {
                int i = waiting[w];
                if (chanceScratch[i] > 0) {
                    WaitValue.Change change = waitValues[w].in(
                            z[i], demandFactor[i], reorder[i], breakEvenChance[i] + perMultiplier[i] * multiplier);
                    sellingChance[i] += change.chance();
                    density[i] += change.density();
                    reordered[i] -= change.unsaved() * weight;
                }
            }
        }

        void add(Sums other) {
            for (int i = 0; i < sellingChance.length; i++) {
                sellingChance[i] += other.sellingChance[i];
                density[i] += other.density[i];
                reordered[i] += other.reordered[i];
            }
        }

        /** The mean marginal value. */
        double mean(int i) {
            UnitEconomics economics = products[i].economics();
            return economics.salvage() + economics.mismatchCost() * sellingChance[i] / scenarios;
        }

        /**
         * How fast that falls with the product's order, while the multipliers stay as they are. Densities on top of a
         * cap are converted to units at the stock below it, which overstates them for lognormal demand, and so only
         * shortens a Newton step.
         */
        double curvature(int i) {
            DemandDistribution distribution = products[i].distribution();
            double stock = Math.max(products[i].stockWith(order[i]), LEAST_STOCK_SHARE * distribution.mean());
            return products[i].economics().mismatchCost()
                    * density[i]
                    / (scenarios * sd[i] * distribution.unitsPerScore(stock));
        }

        /** The weight of the scenarios in which a further unit now is a unit less in the reorder. */
        double reorderedWeight(int i) {
            return reordered[i];
        }

        private void addUncapped(float[] z, double multiplier, double weight) {
            double[] chance = chanceScratch;
            for (int i = 0; i < z.length; i++) {
                double k = standardised[i] - perZ[i] * z[i];
                int index = Normal.tableIndex(k);
                chance[i] = Normal.roughAbove(index, k);
                densityScratch[i] = Normal.roughDensity(index);
            }
            // These two loops have no table look-up and no branch, and are kept short so that the JIT vectorises them.
            for (int i = 0; i < z.length; i++) {
                double excess = chance[i] - breakEvenChance[i] - perMultiplier[i] * multiplier;
                double positivePart = (excess + Math.abs(excess)) * 0.5;
                sellingChance[i] += chance[i] - positivePart;
                chance[i] = positivePart;
            }
            for (int i = 0; i < z.length; i++) {
                double isReordered = chance[i] / (chance[i] + Double.MIN_NORMAL); // 0 or 1.
                density[i] += (1 - isReordered) * densityScratch[i];
                reordered[i] += isReordered * weight;
            }
        }

        /** Where the reorder is at its cap, a further unit saves no reorder, and sells on top of the cap. */
        private void correctForCaps(float[] z, double multiplier, double weight) {
            for (int c = 0; c < capped.length; c++) {
                int i = capped[c];
                double k = standardisedAtCap[c] - perZ[i] * z[i];
                int index = Normal.tableIndex(k);
                double excess = Normal.roughAbove(index, k) - breakEvenChance[i] - perMultiplier[i] * multiplier;
                if (excess > 0) {
                    sellingChance[i] += excess;
                    density[i] += Normal.roughDensity(index);
                    reordered[i] -= weight;
                }
            }
        }
    }
}
