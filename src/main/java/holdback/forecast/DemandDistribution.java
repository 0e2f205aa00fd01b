package holdback.forecast;

/**
 * One product's demand, as {@code scoreMean + updateSd * z + residualSd * e} with z and e standard normal. The signals
 * reveal z before the second order; e stays unknown. That sum is demand itself, or its logarithm, and is called the
 * score here.
 */
public record DemandDistribution(boolean logarithmic, double scoreMean, double updateSd, double residualSd) {
    /** A trace of noise is kept, so that certain demand needs no formulas of its own. */
    public DemandDistribution {
        double size = logarithmic ? 1 : Math.abs(scoreMean);
        residualSd = Math.max(Math.max(residualSd, 1e-100), Math.max(1e-9 * updateSd, 1e-13 * size));
    }

    public double totalSd() {
        return Math.sqrt(updateSd * updateSd + residualSd * residualSd);
    }

    /** The same demand, for a buyer who will not act on any signal. */
    public DemandDistribution withoutUpdate() {
        return updateSd == 0 ? this : new DemandDistribution(logarithmic, scoreMean, 0, totalSd());
    }

    public double units(double score) {
        return logarithmic ? Math.exp(score) : score;
    }

    public double score(double units) {
        return logarithmic ? Math.log(Math.max(units, Double.MIN_NORMAL)) : units;
    }

    /** The middle of the score once the signals have revealed z. */
    public double updatedMean(double z) {
        return scoreMean + updateSd * z;
    }

    /** Mean demand; a normal one is not floored at zero here. */
    public double mean() {
        return logarithmic ? Math.exp(scoreMean + totalSd() * totalSd() / 2) : scoreMean;
    }

    /** The standard deviation of demand, in units. */
    public double sd() {
        return logarithmic ? mean() * Math.sqrt(Math.expm1(totalSd() * totalSd())) : totalSd();
    }

    /** Expected demand beyond {@code stock}, before any signal. With no stock, that is all demand floored at zero. */
    public double lostSales(double stock) {
        return lostSales(stock, scoreMean, totalSd());
    }

    /** Expected demand beyond {@code stock}, once the signals have moved the score to {@code updatedMean}. */
    public double lostSales(double stock, double updatedMean) {
        return lostSales(stock, updatedMean, residualSd);
    }

    private double lostSales(double stock, double updatedMean, double sd) {
        double standardised = (score(stock) - updatedMean) / sd;
        if (logarithmic) {
            return Math.exp(updatedMean + sd * sd / 2) * Normal.above(standardised - sd)
                    - stock * Normal.above(standardised);
        }
        return sd * Normal.loss(standardised);
    }

    /** The z at which the stock that is {@code safetyFactor} remaining SDs above the centre is just {@code stock}. */
    public double reorderThreshold(double stock, double safetyFactor) {
        double z = (score(stock) - scoreMean - residualSd * safetyFactor) / Math.max(updateSd, Double.MIN_NORMAL);
        return Math.max(-2 * Normal.TAIL_CUTOFF, Math.min(2 * Normal.TAIL_CUTOFF, z));
    }

    /** P(demand &gt; stock and z &lt; limit). */
    public double stockoutChance(double stock, double limit) {
        return stockoutAndBelow(standardised(stock), limit);
    }

    /** E[max(0, demand - stock), counted where z &lt; limit]. */
    public double lostSalesBelow(double stock, double limit) {
        double total = totalSd();
        double standardised = standardised(stock);
        if (logarithmic) {
            return mean() * stockoutAndBelow(standardised - total, limit - updateSd)
                    - stock * stockoutAndBelow(standardised, limit);
        }
        double rho = updateSd / total;
        double rhoComplement = residualSd / total;
        double moment = Normal.density(standardised) * Normal.below((limit - rho * standardised) / rhoComplement)
                - rho * Normal.density(limit) * Normal.below((rho * limit - standardised) / rhoComplement);
        return total * (moment - standardised * stockoutAndBelow(standardised, limit));
    }

    /** The density of demand at {@code stock}, counted where z &lt; limit. */
    public double densityBelow(double stock, double limit) {
        double total = totalSd();
        double standardised = standardised(stock);
        double density = Normal.density(standardised)
                * Normal.below((limit * total - updateSd * standardised) / residualSd)
                / total;
        return logarithmic && density > 0 ? density / stock : density;
    }

    /** E[the stock that is {@code safetyFactor} remaining SDs above the centre, counted where from &lt; z &lt; to]. */
    public double targetBetween(double safetyFactor, double from, double to) {
        double score = scoreMean + residualSd * safetyFactor;
        if (logarithmic) {
            return Math.exp(score + updateSd * updateSd / 2) * chance(from - updateSd, to - updateSd);
        }
        return score * chance(from, to) + updateSd * (Normal.density(from) - Normal.density(to));
    }

    /** E[demand beyond that same stock, counted where from &lt; z &lt; to]. */
    public double lostSalesBetween(double safetyFactor, double from, double to) {
        if (logarithmic) {
            return targetBetween(safetyFactor, from, to) * lostSales(1, -residualSd * safetyFactor);
        }
        return residualSd * Normal.loss(safetyFactor) * chance(from, to);
    }

    private double standardised(double stock) {
        return (score(stock) - scoreMean) / totalSd();
    }

    private double stockoutAndBelow(double standardised, double limit) {
        double total = totalSd();
        return Normal.below(limit) - BivariateNormal.below(standardised, limit, updateSd / total, residualSd / total);
    }

    private static double chance(double from, double to) {
        return Normal.above(from) - Normal.above(to);
    }
}
