package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.forecast.Wait;

/**
 * What a {@link Wait} adds to a further first-order unit's chance of selling, in a scenario in which the product is
 * reordered. It is the chance that the first order runs out before the reorder lands, and the reorder is then not all sold.
 */
final class WaitValue {
    /** No closed form gives the curvature that a wait causes, so several scenarios must share in any step of the gradient. */
    static final double STRATA_TO_SMOOTH = 4;

    /** A reorder within this share of its cap is at the cap. */
    private static final double AT_CAP = 1e-9;

    /**
     * Additions to the sums of {@link MarginalValues}.
     *
     * @param unsaved the share of the scenario in which a further unit saves no unit of reorder
     */
    record Change(double chance, double density, double unsaved) {}

    private final ProductProblem product;
    private final DemandDistribution distribution;
    private final Wait waiting;
    private final double stock;
    private final double sd;

    /** The season's demand above which the first order runs out in the wait. It rises by {@code perUnit} with each unit. */
    private final Wait.Line runsOutAt;

    private final double perUnit;

    /** With no lead time, running out would be all or nothing in each scenario, so it is spread around the same centre. */
    WaitValue(ProductProblem product, double order, double sd, int scenarios) {
        this.product = product;
        this.sd = sd;
        distribution = product.distribution();
        waiting = product.waiting().orElseThrow();
        stock = product.stockWith(order);
        Wait.Line mean = Wait.Line.target(distribution, distribution.meanSafetyFactor());
        double perMean = mean.slope() > 0 ? waiting.share() + waiting.known().slope() / mean.slope() : 0;
        double share = Math.max(waiting.share(), perMean * STRATA_TO_SMOOTH * distribution.updateSd() / sd / scenarios);
        perUnit = 1 / share;
        runsOutAt = new Wait.Line(stock, 0)
                .plus(waiting.known().times(-1))
                .plus(mean.times(share - waiting.share()))
                .times(perUnit);
    }

    /** Averaged over good and bad luck. At its cap, a reorder's last unit sells more often than breaks even, and so would one more. */
    Change in(float z, float demandFactor, double reorder, double breakEvenChance) {
        boolean atCap = reorder >= (1 - AT_CAP) * product.maxReorder();
        double all = stock + reorder;
        double luck = waiting.luck().at(demandFactor);
        double chance = 0;
        double density = atCap ? Normal.roughDensity(Normal.tableIndex(beyondMean(all, z))) : 0;
        double unsaved = 0;
        double reorderSells = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            double from = runsOutAt.at(demandFactor) - perUnit * sign * luck;
            if (from >= all && !atCap) {
                continue;
            }
            double high = beyondMean(
                    Math.max(all, (reorder + waiting.known().at(demandFactor) + sign * luck) / (1 - waiting.share())),
                    z);
            double sells = Normal.roughAbove(Normal.tableIndex(high), high);
            reorderSells += sells / 2;
            if (from < all) {
                double low = beyondMean(from, z);
                int index = Normal.tableIndex(low);
                chance += (Normal.roughAbove(index, low) - sells) / 2;
                density += Normal.roughDensity(index) * perUnit / 2;
                unsaved += 0.5;
            }
        }
        return atCap
                ? new Change(chance + Math.max(0, reorderSells - breakEvenChance), density, 1)
                : new Change(chance, density, unsaved);
    }

    /** How many residual SDs this demand lies above the updated mean, within the tables' reach. */
    private double beyondMean(double demand, float z) {
        double k = (distribution.score(demand) - distribution.updatedMean(z)) / sd;
        return Math.max(-Normal.UNBOUNDED, Math.min(Normal.UNBOUNDED, k));
    }
}
