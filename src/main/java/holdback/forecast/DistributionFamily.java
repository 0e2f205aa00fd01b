package holdback.forecast;

import holdback.model.Distribution;

/** Maps a planner's figures, which are in units, to the scores on which the Bayesian update is done, and back. */
interface DistributionFamily {
    static DistributionFamily of(Distribution distribution) {
        return switch (distribution) {
            case NORMAL -> new NormalDemand.Family();
            case LOGNORMAL -> new LognormalDemand.Family();
        };
    }

    /** The SD that an independent error of {@code addedSd} units adds to the score, on top of one of {@code baseSd}. */
    double scoreSd(double forecast, double baseSd, double addedSd);

    /** The mean of a score of this variance, such that the mean in units is the forecast. */
    double scoreMean(double forecast, double scoreVariance);

    /** The SD of demand whose mean absolute deviation is this, both as shares of its mean. */
    double relativeSd(double meanAbsoluteDeviation);

    double signalScore(double forecast, double signal);

    DemandDistribution distribution(double scoreMean, double updateSd, double residualSd);

    /** Adds the demand factors to stratified values of z, indexed by scenario and then product. It may adjust z. */
    Scenarios scenarios(float[][] z, DemandDistribution[] distributions);
}
