package holdback.forecast;

/**
 * One product's season demand. It is an increasing function of a normal score, {@code scoreMean + updateSd * z +
 * residualSd * e}, where z and e are independent standard normals. The signals reveal z before the second order, and e
 * stays unknown. For normal demand, these SDs are the roots of the diagonals of Serel (2012), equations (3) and (4).
 */
public interface DemandDistribution {
    double scoreMean();

    /** The standard deviation of the change that the signals will make to the score's mean. */
    double updateSd();

    /** The standard deviation of the score once the signals are known. It is never 0. */
    double residualSd();

    /** The standard deviation of the score before the signals. */
    default double totalSd() {
        return Math.sqrt(updateSd() * updateSd() + residualSd() * residualSd());
    }

    /** The mean of the score once the signals have revealed z. */
    default double updatedMean(double z) {
        return scoreMean() + updateSd() * z;
    }

    /** The same demand, for a buyer who will not act on any signal. */
    DemandDistribution withoutUpdate();

    /** The demand that has this score. */
    double units(double score);

    /** The inverse of {@link #units}. */
    double score(double units);

    /** The derivative of {@link #units}, where demand is {@code units}. */
    double unitsPerScore(double units);

    /** Mean demand in units, not floored at zero. */
    double mean();

    /** The standard deviation of demand, in units. */
    double sd();

    /** The order-up-to level: the stock that is {@code safetyFactor} residual SDs above the updated mean. */
    default double target(double updatedMean, double safetyFactor) {
        return units(updatedMean + residualSd() * safetyFactor);
    }

    /**
     * The function of z in which the {@link #target} is linear: {@code targetIntercept + targetSlope * demandFactor}.
     * The solver relies on this to tabulate targets once for all scenarios.
     */
    float demandFactor(float z);

    double targetIntercept(double safetyFactor);

    double targetSlope(double safetyFactor);

    /** The safety factor whose {@link #target} is the updated mean in units. */
    double meanSafetyFactor();

    /** The z at which the {@link #target} equals {@code stock}. */
    double reorderThreshold(double stock, double safetyFactor);

    /** E[max(0, demand - stock)], before the signals. */
    double lostSales(double stock);

    /** E[max(0, demand - stock)], once the signals have moved the score's mean to {@code updatedMean}. */
    double lostSales(double stock, double updatedMean);

    /** Expected sales, given expected lost sales. Demand is floored at zero, so its mean is what no stock would lose. */
    default double sales(double lostSales) {
        return lostSales(0) - lostSales;
    }

    /** P(demand &gt; stock and z &lt; limit). */
    double stockoutChance(double stock, double limit);

    /** E[max(0, demand - stock); z &lt; limit]. */
    double lostSalesBelow(double stock, double limit);

    /** The derivative of P(demand &lt; stock and z &lt; limit) in the stock. */
    double densityBelow(double stock, double limit);

    /** E[target; from &lt; z &lt; to]. */
    double targetBetween(double safetyFactor, double from, double to);

    /** E[max(0, demand - target); from &lt; z &lt; to]. */
    double lostSalesBetween(double safetyFactor, double from, double to);
}
