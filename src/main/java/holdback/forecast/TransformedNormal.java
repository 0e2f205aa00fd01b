package holdback.forecast;

/** The formulas of a {@link DemandDistribution} that involve only its normal score, whatever maps that to units. */
abstract class TransformedNormal implements DemandDistribution {
    /** Floors on the residual SD, so that certain demand and perfect signals need no formulas of their own. */
    private static final double MIN_SD = 1e-100;

    private static final double MIN_SHARE_OF_UPDATE_SD = 1e-9;
    private static final double MIN_SHARE_OF_SCALE = 1e-13;

    private final double scoreMean;
    private final double updateSd;
    private final double residualSd;

    /** @param scale the change in the score that corresponds to a change in demand of about 100% */
    TransformedNormal(double scoreMean, double updateSd, double residualSd, double scale) {
        this.scoreMean = scoreMean;
        this.updateSd = updateSd;
        this.residualSd = Math.max(
                Math.max(residualSd, MIN_SD), Math.max(MIN_SHARE_OF_UPDATE_SD * updateSd, MIN_SHARE_OF_SCALE * scale));
    }

    @Override
    public final double scoreMean() {
        return scoreMean;
    }

    @Override
    public final double updateSd() {
        return updateSd;
    }

    @Override
    public final double residualSd() {
        return residualSd;
    }

    @Override
    public final double reorderThreshold(double stock, double safetyFactor) {
        double z = (score(stock) - scoreMean - residualSd * safetyFactor) / Math.max(updateSd, Double.MIN_NORMAL);
        return Math.max(-Normal.UNBOUNDED, Math.min(Normal.UNBOUNDED, z));
    }

    @Override
    public final double lostSales(double stock) {
        return loss(stock, scoreMean, totalSd());
    }

    @Override
    public final double lostSales(double stock, double updatedMean) {
        return loss(stock, updatedMean, residualSd);
    }

    @Override
    public final double stockoutChance(double stock, double limit) {
        return stockoutAndBelow(standardised(stock), limit);
    }

    @Override
    public final double densityBelow(double stock, double limit) {
        double total = totalSd();
        double k = standardised(stock);
        double ofScore = Normal.density(k) * Normal.below((limit * total - updateSd * k) / residualSd) / total;
        return ofScore > 0 ? ofScore / unitsPerScore(stock) : ofScore;
    }

    /** The first-order loss function, E[max(0, demand - stock)], when the score has this mean and SD. */
    abstract double loss(double stock, double mean, double sd);

    /** How many total SDs the score of this stock lies above the mean. */
    final double standardised(double stock) {
        return (score(stock) - scoreMean) / totalSd();
    }

    /** P(the standardised score &gt; k and z &lt; limit). */
    final double stockoutAndBelow(double k, double limit) {
        double total = totalSd();
        return Normal.below(limit) - BivariateNormal.below(k, limit, updateSd / total, residualSd / total);
    }
}
