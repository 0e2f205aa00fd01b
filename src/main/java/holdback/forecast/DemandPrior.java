package holdback.forecast;

import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.Demand;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** The planner's forecasts and standard deviations, moved to the scores on which the Bayesian update is done. */
final class DemandPrior {
    private final Assortment assortment;
    private final DistributionFamily family;
    private final double[] forecast;
    private final double[] forecastSd;
    private final double[] demandSd;
    private final double[] signalSd;

    DemandPrior(Assortment assortment) {
        this.assortment = assortment;
        family = DistributionFamily.of(assortment.distribution());
        forecast = assortment.column(product -> product.demand().forecast());
        forecastSd = column(demand -> family.scoreSd(demand.forecast(), 0, demand.forecastSd()));
        demandSd = column(demand -> family.scoreSd(demand.forecast(), demand.forecastSd(), demand.demandSd()));
        signalSd = column(demand -> family.scoreSd(demand.forecast(), demand.forecastSd(), demand.signalSd()));
    }

    Assortment assortment() {
        return assortment;
    }

    DistributionFamily family() {
        return family;
    }

    double forecastSd(int product) {
        return forecastSd[product];
    }

    double demandSd(int product) {
        return demandSd[product];
    }

    double signalSd(int product) {
        return signalSd[product];
    }

    /** The mean of season demand's score. */
    double demandMean(int product) {
        return scoreMean(product, demandSd[product]);
    }

    /** A signal's score less its expectation. */
    double innovation(int product, double signal) {
        return family.signalScore(forecast[product], signal) - scoreMean(product, signalSd[product]);
    }

    /** The update by the signals of these products, in the form that is quickest for the correlations. */
    BayesianUpdate update(IntPredicate hasSignal) {
        double[] observedSd = new double[signalSd.length];
        Arrays.setAll(observedSd, i -> hasSignal.test(i) ? signalSd[i] : Double.POSITIVE_INFINITY);
        Correlation noise = assortment.demandCorrelation();
        if (assortment.forecastCorrelation() instanceof Correlation.ByCategory byCategory
                && byCategory.hasFactorForm()
                && noise instanceof Correlation.ByCategory noiseByCategory
                && noiseByCategory.isNone()) {
            return new FactorBayesianUpdate(forecastSd, byCategory, observedSd);
        }
        return new DenseBayesianUpdate(forecastSd, assortment.forecastCorrelation(), observedSd, noise);
    }

    private double scoreMean(int product, double noiseSd) {
        return family.scoreMean(forecast[product], forecastSd[product] * forecastSd[product] + noiseSd * noiseSd);
    }

    private double[] column(ToDoubleFunction<Demand> figure) {
        return assortment.column(product -> figure.applyAsDouble(product.demand()));
    }
}
