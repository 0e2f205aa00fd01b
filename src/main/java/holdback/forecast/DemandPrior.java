package holdback.forecast;

import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.Demand;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * What is believed before the signals, on the scale on which the Bayesian update is done. A product's mean has an error
 * with {@code forecastSd}; its demand and its signal scatter around that mean.
 *
 * @param signalSeesLuck whether a signal scatters around demand itself instead, as early sales do, being a part of it
 */
record DemandPrior(
        Assortment assortment, double[] forecastSd, double[] demandSd, double[] signalSd, boolean signalSeesLuck) {
    /** The planner's standard deviations, moved to scores. */
    static DemandPrior onScores(Assortment assortment) {
        DistributionFamily family = DistributionFamily.of(assortment.distribution());
        Function<ToDoubleFunction<Demand>, double[]> column =
                figure -> assortment.column(product -> figure.applyAsDouble(product.demand()));
        return new DemandPrior(
                assortment,
                column.apply(demand -> family.scoreSd(demand.forecast(), 0, demand.forecastSd())),
                column.apply(demand -> family.scoreSd(demand.forecast(), demand.forecastSd(), demand.demandSd())),
                column.apply(demand -> family.scoreSd(demand.forecast(), demand.forecastSd(), demand.signalSd())),
                false);
    }

    DistributionFamily family() {
        return DistributionFamily.of(assortment.distribution());
    }

    /** The mean of season demand's score. */
    double demandMean(int product) {
        return scoreMean(product, demandSd[product]);
    }

    /** A signal's score less its expectation. */
    double innovation(int product, double signal) {
        return family().signalScore(forecast(product), signal) - scoreMean(product, signalSd[product]);
    }

    /** The variance of what a perfect signal would reveal. */
    double revealableVariance(int product) {
        return forecastSd[product] * forecastSd[product] + (signalSeesLuck ? demandSd[product] * demandSd[product] : 0);
    }

    /** The SD of demand's score, once this update has been made. */
    double residualSd(int product, BayesianUpdate update) {
        return Math.sqrt(
                (signalSeesLuck ? 0 : demandSd[product] * demandSd[product]) + update.posteriorVariance(product));
    }

    /** The update by the signals of these products, in the form that is quickest for the correlations. */
    BayesianUpdate update(IntPredicate hasSignal) {
        double[] observedSd = new double[signalSd.length];
        Arrays.setAll(observedSd, i -> hasSignal.test(i) ? signalSd[i] : Double.POSITIVE_INFINITY);
        double[] luckSd = signalSeesLuck ? demandSd : new double[demandSd.length];
        Correlation noise = assortment.demandCorrelation();
        if (assortment.forecastCorrelation() instanceof Correlation.ByCategory byCategory
                && byCategory.hasFactorForm()
                && noise instanceof Correlation.ByCategory noiseByCategory
                && noiseByCategory.isNone()) {
            return new FactorBayesianUpdate(forecastSd, byCategory, luckSd, observedSd);
        }
        return new DenseBayesianUpdate(forecastSd, assortment.forecastCorrelation(), luckSd, observedSd, noise);
    }

    private double forecast(int product) {
        return assortment.products().get(product).demand().forecast();
    }

    private double scoreMean(int product, double noiseSd) {
        return family().scoreMean(forecast(product), forecastSd[product] * forecastSd[product] + noiseSd * noiseSd);
    }
}
