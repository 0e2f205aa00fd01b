package holdback.forecast;

/** Normal demand, as in Serel (2012): the score is demand itself. */
final class NormalDemand extends TransformedNormal {
    private NormalDemand(double scoreMean, double updateSd, double residualSd) {
        super(scoreMean, updateSd, residualSd, Math.abs(scoreMean));
    }

    @Override
    public DemandDistribution withoutUpdate() {
        return updateSd() == 0 ? this : new NormalDemand(scoreMean(), 0, totalSd());
    }

    @Override
    public double units(double score) {
        return score;
    }

    @Override
    public double score(double units) {
        return units;
    }

    @Override
    public double unitsPerScore(double units) {
        return 1;
    }

    @Override
    public double mean() {
        return scoreMean();
    }

    @Override
    public double sd() {
        return totalSd();
    }

    @Override
    public float demandFactor(float z) {
        return z;
    }

    @Override
    public double targetIntercept(double safetyFactor) {
        return target(scoreMean(), safetyFactor);
    }

    @Override
    public double targetSlope(double safetyFactor) {
        return updateSd();
    }

    @Override
    public double meanSafetyFactor() {
        return 0;
    }

    @Override
    double loss(double stock, double mean, double sd) {
        return sd * Normal.loss((stock - mean) / sd);
    }

    /** From the first moment of a truncated bivariate normal. */
    @Override
    public double lostSalesBelow(double stock, double limit) {
        double total = totalSd();
        double k = standardised(stock);
        double rho = updateSd() / total;
        double rhoComplement = residualSd() / total;
        double moment = Normal.density(k) * Normal.below((limit - rho * k) / rhoComplement)
                - rho * Normal.density(limit) * Normal.below((rho * limit - k) / rhoComplement);
        return total * (moment - k * stockoutAndBelow(k, limit));
    }

    @Override
    public double targetBetween(double safetyFactor, double from, double to) {
        return targetIntercept(safetyFactor) * Normal.between(from, to)
                + updateSd() * (Normal.density(from) - Normal.density(to));
    }

    @Override
    public double lostSalesBetween(double safetyFactor, double from, double to) {
        return residualSd() * Normal.loss(safetyFactor) * Normal.between(from, to);
    }

    static final class Family implements DistributionFamily {
        @Override
        public double scoreSd(double forecast, double baseSd, double addedSd) {
            return addedSd;
        }

        @Override
        public double scoreMean(double forecast, double scoreVariance) {
            return forecast;
        }

        @Override
        public double relativeSd(double meanAbsoluteDeviation) {
            return meanAbsoluteDeviation * Math.sqrt(Math.PI / 2);
        }

        @Override
        public double signalScore(double forecast, double signal) {
            return signal;
        }

        @Override
        public DemandDistribution distribution(double scoreMean, double updateSd, double residualSd) {
            return new NormalDemand(scoreMean, updateSd, residualSd);
        }

        @Override
        public Scenarios scenarios(float[][] z, DemandDistribution[] distributions) {
            return new Scenarios(z, z);
        }
    }
}
