package holdback.model;

/**
 * What the sales to date can tell of one product's demand to come. Both are taken as rates: units over their share of
 * the sales curve, and so on the scale of a whole season.
 *
 * @param trendSd of the error in the forecast that lasts, and so shows in both rates
 * @param noiseSd of the rate to date around that trend
 * @param residualSd of the rate to come, around what the rate to date leads one to expect
 * @param recency the weight of a week in the rate to date, against that of the week after it
 */
public record ReadQuality(double trendSd, double noiseSd, double residualSd, double recency) {
    /** When each week has luck of its own, with a variance in proportion to its share, and {@code gone} has passed. */
    public static ReadQuality of(Demand demand, double gone) {
        double trend = demand.forecastSd();
        double noise = gone > 0 ? demand.demandSd() / Math.sqrt(gone) : Double.POSITIVE_INFINITY;
        double luck = gone < 1 ? demand.demandSd() * demand.demandSd() / (1 - gone) : 0;
        return new ReadQuality(trend, noise, Math.sqrt(trend * trend * (1 - gain(trend, noise)) + luck), 1);
    }

    /** The weight of the rate to date, against the forecast, in the rate to come. */
    public double gain() {
        return gain(trendSd, noiseSd);
    }

    /** The SD of the rate to date around the forecast. */
    public double readSd() {
        return Math.hypot(trendSd, noiseSd);
    }

    /** The part of the residual variance that a perfect read of the trend would leave. Estimates can put it below 0. */
    public double luckVariance() {
        return residualSd * residualSd - trendSd * trendSd * (1 - gain());
    }

    public ReadQuality scaled(double factor) {
        return new ReadQuality(factor * trendSd, factor * noiseSd, factor * residualSd, recency);
    }

    private static double gain(double trend, double noise) {
        return trend > 0 ? trend * trend / (trend * trend + noise * noise) : 0;
    }
}
