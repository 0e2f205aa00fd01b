package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.forecast.Wait;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a further first-order unit of each product is worth in a scenario, before its cost: its salvage, plus the mismatch
 * cost times its chance of selling. A product that is reordered only saves a unit of reorder, which caps that chance at
 * the one where a reorder breaks even. This is the integrand of Serel (2012), equation (10), with the second cost raised
 * by the multiplier as in (17). After a {@link Wait}, a unit also sells where the first order runs out
 * before the reorder lands, and a unit of that would have been left over.
 */
final class MarginalValues {
    /** A break-even chance that no product reaches, for those that cannot be reordered. */
    private static final double NEVER = 2;

    /** At no stock a lognormal's density is 0/0, so it is taken at no less than this share of mean demand. */
    private static final double LEAST_STOCK_SHARE = 1e-3;

    /** No closed form gives the curvature that a wait causes, so several scenarios must share in any step of the gradient. */
    private static final double STRATA_TO_SMOOTH_A_WAIT = 4;

    /** A reorder within this share of its cap is at the cap. */
    private static final double AT_CAP = 1e-9;

    /**
     * The season's demands between which a product's first order runs out during the wait, and its reorder is not all sold.
     *
     * @param runsOutAt the lower one, which rises by {@code perUnit} with a unit of first order, and falls so with luck
     */
    private record Gap(int product, Wait waiting, Wait.Line runsOutAt, double perUnit) {}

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
    private final Gap[] gaps;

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
            double strata = products[i].waiting().isPresent() ? STRATA_TO_SMOOTH_A_WAIT : 1;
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
        gaps = IntStream.range(0, size)
                .boxed()
                .flatMap(i -> products[i].waiting().stream().map(waiting -> gap(i, waiting)))
                .toArray(Gap[]::new);
    }

    /** Empty sums, for one thread to add its scenarios to. */
    Sums sums() {
        return new Sums();
    }

    /** The residual SD with which this product's chances are worked out. */
    double smoothedSd(int product) {
        return sd[product];
    }

    /** With no lead time, running out would be all or nothing in each scenario, so it is spread around the same centre. */
    private Gap gap(int i, Wait waiting) {
        DemandDistribution distribution = products[i].distribution();
        Wait.Line mean = Wait.Line.target(distribution, distribution.meanSafetyFactor());
        double perMean = mean.slope() > 0 ? waiting.share() + waiting.known().slope() / mean.slope() : 0;
        double share = Math.max(waiting.share(), perMean * STRATA_TO_SMOOTH_A_WAIT * perZ[i] / scenarios);
        Wait.Line spare = new Wait.Line(products[i].stockWith(order[i]), 0)
                .plus(waiting.known().times(-1))
                .plus(mean.times(share - waiting.share()));
        return new Gap(i, waiting, spare.times(1 / share), 1 / share);
    }

    /** How many residual SDs this demand lies above the updated mean, within the tables' reach. */
    private double beyondMean(int i, double demand, float z) {
        DemandDistribution distribution = products[i].distribution();
        double k = (distribution.score(demand) - distribution.scoreMean()) / sd[i] - perZ[i] * z;
        return Math.max(-Normal.UNBOUNDED, Math.min(Normal.UNBOUNDED, k));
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
            for (Gap gap : gaps) {
                int i = gap.product();
                if (chanceScratch[i] > 0) {
                    double luck = gap.waiting().luck().at(demandFactor[i]);
                    double reorderSells = (addGap(gap, z[i], demandFactor[i], reorder[i], luck, weight)
                                    + addGap(gap, z[i], demandFactor[i], reorder[i], -luck, weight))
                            / 2;
                    if (reorder[i] >= (1 - AT_CAP) * products[i].maxReorder()) {
                        double k = beyondMean(i, products[i].stockWith(order[i] + reorder[i]), z[i]);
                        sellingChance[i] +=
                                Math.max(0, reorderSells - breakEvenChance[i] - perMultiplier[i] * multiplier);
                        density[i] += Normal.roughDensity(Normal.tableIndex(k));
                        reordered[i] -= weight;
                    }
                }
            }
        }

        /** Adds half the chance of the gap at this luck, and returns the chance that the reorder's last unit sells. */
        private double addGap(Gap gap, float z, float demandFactor, double reorder, double luck, double weight) {
            int i = gap.product();
            Wait waiting = gap.waiting();
            double all = products[i].stockWith(order[i] + reorder);
            double from = gap.runsOutAt().at(demandFactor) - gap.perUnit() * luck;
            boolean atCap = reorder >= (1 - AT_CAP) * products[i].maxReorder();
            if (from >= all && !atCap) {
                return 0;
            }
            double high = beyondMean(
                    i, Math.max(all, (reorder + waiting.known().at(demandFactor) + luck) / (1 - waiting.share())), z);
            double reorderSells = Normal.roughAbove(Normal.tableIndex(high), high);
            if (from < all) {
                double low = beyondMean(i, from, z);
                int index = Normal.tableIndex(low);
                sellingChance[i] += (Normal.roughAbove(index, low) - reorderSells) / 2;
                density[i] += Normal.roughDensity(index) * gap.perUnit() / 2;
                reordered[i] -= atCap ? 0 : weight / 2;
            }
            return reorderSells;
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
