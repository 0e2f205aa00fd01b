package holdback.forecast;

import holdback.model.Signals;

/** Lognormal demand: the score is the logarithm of demand, matched to the planner's mean and variances. */
final class LognormalDemand extends TransformedNormal {
    private LognormalDemand(double scoreMean, double updateSd, double residualSd) {
        super(scoreMean, updateSd, residualSd, 1);
    }

    @Override
    public DemandDistribution withoutUpdate() {
        return updateSd() == 0 ? this : new LognormalDemand(scoreMean(), 0, totalSd());
    }

    @Override
    public double units(double score) {
        return Math.exp(score);
    }

    @Override
    public double score(double units) {
        return Math.log(Math.max(units, Double.MIN_NORMAL));
    }

    @Override
    public double unitsPerScore(double units) {
        return units;
    }

    @Override
    public double mean() {
        return Math.exp(scoreMean() + totalSd() * totalSd() / 2);
    }

    @Override
    public double sd() {
        return mean() * Math.sqrt(Math.expm1(totalSd() * totalSd()));
    }

    @Override
    public float demandFactor(float z) {
        return (float) Math.exp(updateSd() * z);
    }

    @Override
    public double targetIntercept(double safetyFactor) {
        return 0;
    }

    @Override
    public double targetSlope(double safetyFactor) {
        return target(scoreMean(), safetyFactor);
    }

    @Override
    public double meanSafetyFactor() {
        return residualSd() / 2;
    }

    @Override
    double loss(double stock, double mean, double sd) {
        double k = (score(stock) - mean) / sd;
        return Math.exp(mean + sd * sd / 2) * Normal.above(k - sd) - stock * Normal.above(k);
    }

    /** Weighting by demand shifts the score and z, each by its covariance with the score (exponential tilting). */
    @Override
    public double lostSalesBelow(double stock, double limit) {
        double k = standardised(stock);
        return mean() * stockoutAndBelow(k - totalSd(), limit - updateSd()) - stock * stockoutAndBelow(k, limit);
    }

    @Override
    public double targetBetween(double safetyFactor, double from, double to) {
        double sd = updateSd();
        return Math.exp(scoreMean() + residualSd() * safetyFactor + sd * sd / 2) * Normal.between(from - sd, to - sd);
    }

    /** Lost sales are the same share of the target at every z. */
    @Override
    public double lostSalesBetween(double safetyFactor, double from, double to) {
        return targetBetween(safetyFactor, from, to) * lostSales(1, -residualSd() * safetyFactor);
    }

    static final class Family implements DistributionFamily {
        /** Stands in for a forecast of zero, which has no logarithm. */
        private static final double MIN_UNITS = 1e-100;

        /** A mean absolute deviation that is already an SD of four times the mean. */
        private static final double MOST_DEVIATION = 1.2;

        /** Below this update SD, the error in a sample's mean is mostly rounding, which a correction would magnify. */
        private static final double MIN_SD_TO_CORRECT = 0.01;

        @Override
        public double scoreSd(double forecast, double baseSd, double addedSd) {
            return forecast == 0
                    ? 0
                    : Math.sqrt(Math.log1p(addedSd * addedSd / (forecast * forecast + baseSd * baseSd)));
        }

        @Override
        public double scoreMean(double forecast, double scoreVariance) {
            return log(forecast) - scoreVariance / 2;
        }

        /** The deviation is 4 Φ(s / 2) - 2 for a score's SD of s, and so nears 2 as s grows without bound. */
        @Override
        public double relativeSd(double meanAbsoluteDeviation) {
            double scoreSd = 2 * Normal.quantile((Math.min(meanAbsoluteDeviation, MOST_DEVIATION) + 2) / 4);
            return Math.sqrt(Math.expm1(scoreSd * scoreSd));
        }

        @Override
        public double signalScore(double forecast, double signal) {
            return log(signal > 0 ? signal : Signals.smallestLognormal(forecast));
        }

        @Override
        public DemandDistribution distribution(double scoreMean, double updateSd, double residualSd) {
            return new LognormalDemand(scoreMean, updateSd, residualSd);
        }

        @Override
        public Scenarios scenarios(float[][] z, DemandDistribution[] distributions) {
            Scenarios scenarios = new Scenarios(z, new float[z.length][distributions.length]);
            Parallel.ranges(
                    distributions.length, 4L * z.length, (from, to) -> fill(scenarios, distributions, from, to));
            return scenarios;
        }

        /**
         * Sets the demand factors of a range of products. Stratified values of z understate the mean of exp(sd * z),
         * mostly in the top stratum, so that stratum is raised until the sample mean is exact (moment matching).
         */
        private static void fill(Scenarios scenarios, DemandDistribution[] distributions, int from, int to) {
            float[][] z = scenarios.z();
            float[][] factor = scenarios.demandFactor();
            int[] top = new int[to - from];
            double[] shortfall = new double[to - from];
            for (int i = from; i < to; i++) {
                double sd = distributions[i].updateSd();
                shortfall[i - from] = z.length * Math.exp(sd * sd / 2);
            }
            for (int s = 0; s < z.length; s++) {
                for (int i = from; i < to; i++) {
                    factor[s][i] = distributions[i].demandFactor(z[s][i]);
                    shortfall[i - from] -= factor[s][i];
                    if (z[s][i] > z[top[i - from]][i]) {
                        top[i - from] = s;
                    }
                }
            }
            for (int i = from; i < to; i++) {
                double sd = distributions[i].updateSd();
                if (sd > MIN_SD_TO_CORRECT) {
                    int s = top[i - from];
                    factor[s][i] += (float) shortfall[i - from];
                    z[s][i] = (float) (Math.log(factor[s][i]) / sd);
                }
            }
        }

        private static double log(double units) {
            return Math.log(Math.max(units, MIN_UNITS));
        }
    }
}
