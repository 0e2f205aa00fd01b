package holdback.forecast;

import holdback.model.Assortment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** The joint demand of an assortment, given what is known of the signals. */
public final class DemandModel {
    /** One simulated season: what the signals reveal of each product (its z), and its demand floored at zero. */
    public record Season(float[] z, double[] demand) {}

    /** Turns a draw from the prior, and the shift that its simulated signals cause, into a draw of the mean's error. */
    private interface ErrorInMean {
        double of(double priorError, double shift);
    }

    private final DemandPrior prior;
    private final BayesianUpdate update;
    private final ErrorInMean errorInMean;
    private final DemandDistribution[] distributions;

    private DemandModel(
            DemandPrior prior,
            BayesianUpdate update,
            ErrorInMean errorInMean,
            IntToDoubleFunction scoreMean,
            IntToDoubleFunction updateSd) {
        this.prior = prior;
        this.update = update;
        this.errorInMean = errorInMean;
        distributions = new DemandDistribution[prior.assortment().size()];
        for (int i = 0; i < distributions.length; i++) {
            double residualSd = Math.sqrt(prior.demandSd(i) * prior.demandSd(i) + update.posteriorVariance(i));
            distributions[i] =
                    prior.family().distribution(scoreMean.applyAsDouble(i), updateSd.applyAsDouble(i), residualSd);
        }
    }

    /** Demand while a signal is still to come for every product: Serel (2012), equations (3) and (4). */
    public static DemandModel awaitingSignals(Assortment assortment) {
        DemandPrior prior = new DemandPrior(assortment);
        BayesianUpdate update = prior.update(product -> true);
        return new DemandModel(
                prior,
                update,
                (priorError, shift) -> priorError,
                prior::demandMean,
                i -> Math.sqrt(Math.max(0, prior.forecastSd(i) * prior.forecastSd(i) - update.posteriorVariance(i))));
    }

    /** Demand given these signals, NaN where a product has none: Serel (2012), equations (1) and (4). */
    public static DemandModel given(Assortment assortment, double[] signal) {
        DemandPrior prior = new DemandPrior(assortment);
        IntPredicate hasSignal = product -> !Double.isNaN(signal[product]);
        BayesianUpdate update = prior.update(hasSignal);
        double[] innovation = new double[signal.length];
        Arrays.setAll(innovation, i -> hasSignal.test(i) ? prior.innovation(i, signal[i]) : 0);
        double[] observedShift = update.gain(innovation);
        // A prior error less its own update has the posterior's covariance, whatever the signals (Matheron's rule).
        return new DemandModel(
                prior,
                update,
                (priorError, shift) -> priorError - shift,
                i -> prior.demandMean(i) + observedShift[i],
                i -> 0);
    }

    public DemandDistribution distribution(int product) {
        return distributions[product];
    }

    /** Simulates whole seasons. Once signals are given, z is 0 and demand is conditional on them. */
    public Function<SplittableRandom, Season> seasons() {
        int size = distributions.length;
        CorrelatedNormals forecasts = CorrelatedNormals.of(prior.assortment().forecastCorrelation(), size);
        CorrelatedNormals noises = CorrelatedNormals.of(prior.assortment().demandCorrelation(), size);
        return random -> {
            double[] error = forecasts.draw(random);
            double[] innovation = noises.draw(random);
            for (int i = 0; i < size; i++) {
                error[i] *= prior.forecastSd(i);
                innovation[i] = error[i] + prior.signalSd(i) * innovation[i];
            }
            double[] shift = update.gain(innovation);
            double[] demand = noises.draw(random);
            float[] z = new float[size];
            for (int i = 0; i < size; i++) {
                DemandDistribution distribution = distributions[i];
                double score =
                        distribution.scoreMean() + errorInMean.of(error[i], shift[i]) + prior.demandSd(i) * demand[i];
                demand[i] = Math.max(0, distribution.units(score));
                z[i] = distribution.updateSd() > 0 ? (float) (shift[i] / distribution.updateSd()) : 0;
            }
            return new Season(z, demand);
        };
    }

    DistributionFamily family() {
        return prior.family();
    }

    BayesianUpdate update() {
        return update;
    }

    int size() {
        return distributions.length;
    }
}
