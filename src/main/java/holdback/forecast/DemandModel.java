package holdback.forecast;

import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.Signals;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The demand for a whole assortment: before the signals, or updated by them. */
public final class DemandModel {
    private final Assortment assortment;
    private final DistributionFamily family;
    private final boolean updated;
    private final double[] forecastSd;
    private final double[] demandSd;
    private final double[] signalSd;
    private final BayesianUpdate update;
    private final DemandDistribution[] distributions;

    private DemandModel(Assortment assortment, Optional<Signals> signals) {
        this.assortment = assortment;
        family = DistributionFamily.of(assortment.distribution());
        updated = signals.isPresent();
        forecastSd = assortment.column(
                p -> family.scoreSd(p.demand().forecast(), 0, p.demand().forecastSd()));
        demandSd = assortment.column(p -> family.scoreSd(
                p.demand().forecast(), p.demand().forecastSd(), p.demand().demandSd()));
        signalSd = assortment.column(p -> family.scoreSd(
                p.demand().forecast(), p.demand().forecastSd(), p.demand().signalSd()));
        double[] observedSd = signalSd.clone();
        double[] innovation = new double[observedSd.length];
        if (signals.isPresent()) {
            for (int i = 0; i < observedSd.length; i++) {
                double signal = signals.get().signal()[i];
                if (Double.isNaN(signal)) {
                    observedSd[i] = Double.POSITIVE_INFINITY;
                } else {
                    innovation[i] = family.signalScore(forecast(i), signal) - scoreMean(i, signalSd[i]);
                }
            }
        }
        update = update(observedSd);
        double[] shift = update.gain(innovation);
        distributions = new DemandDistribution[shift.length];
        for (int i = 0; i < shift.length; i++) {
            double posteriorVariance = update.posteriorVariance(i);
            double updateSd = updated ? 0 : Math.sqrt(Math.max(0, forecastSd[i] * forecastSd[i] - posteriorVariance));
            double residualSd = Math.sqrt(demandSd[i] * demandSd[i] + posteriorVariance);
            distributions[i] = family.distribution(scoreMean(i, demandSd[i]) + shift[i], updateSd, residualSd);
        }
    }

    /** Without signals, the beliefs of a planner who expects one for every product. */
    public static DemandModel of(Assortment assortment, Optional<Signals> signals) {
        return new DemandModel(assortment, signals);
    }

    public DemandDistribution distribution(int product) {
        return distributions[product];
    }

    /** One simulated season: what the signals reveal of each product (its z), and its demand floored at zero. */
    public record Season(float[] z, double[] demand) {}

    /** Simulates whole seasons. After signals, z is 0 and demand is conditional on them. */
    public Function<SplittableRandom, Season> seasons() {
        int size = distributions.length;
        CorrelatedNormals forecasts = CorrelatedNormals.of(assortment.forecastCorrelation(), size);
        CorrelatedNormals noises = CorrelatedNormals.of(assortment.demandCorrelation(), size);
        return random -> {
            double[] error = forecasts.draw(random);
            double[] innovation = noises.draw(random);
            for (int i = 0; i < size; i++) {
                error[i] *= forecastSd[i];
                innovation[i] = error[i] + signalSd[i] * innovation[i];
            }
            double[] shift = update.gain(innovation);
            double[] demand = noises.draw(random);
            float[] z = new float[size];
            for (int i = 0; i < size; i++) {
                DemandDistribution distribution = distributions[i];
                // What simulated signals cannot explain is distributed as the error left after the real ones.
                double unknown = updated ? error[i] - shift[i] : error[i];
                demand[i] =
                        Math.max(0, distribution.units(distribution.scoreMean() + unknown + demandSd[i] * demand[i]));
                z[i] = distribution.updateSd() > 0 ? (float) (shift[i] / distribution.updateSd()) : 0;
            }
            return new Season(z, demand);
        };
    }

    DistributionFamily family() {
        return family;
    }

    BayesianUpdate update() {
        return update;
    }

    int size() {
        return distributions.length;
    }

    private BayesianUpdate update(double[] observedSd) {
        Correlation noises = assortment.demandCorrelation();
        if (assortment.forecastCorrelation() instanceof Correlation.ByCategory byCategory
                && byCategory.hasFactorForm()
                && noises instanceof Correlation.ByCategory noiseByCategory
                && noiseByCategory.isNone()) {
            return new FactorBayesianUpdate(forecastSd, byCategory, observedSd);
        }
        return new DenseBayesianUpdate(forecastSd, assortment.forecastCorrelation(), observedSd, noises);
    }

    /** The mean score of a quantity that has the forecast as its mean, and this noise on top of the forecast's. */
    private double scoreMean(int i, double noiseSd) {
        return family.scoreMean(forecast(i), forecastSd[i] * forecastSd[i] + noiseSd * noiseSd);
    }

    private double forecast(int i) {
        return assortment.products().get(i).demand().forecast();
    }
}
