package holdback.forecast;

import holdback.model.Demand;
import holdback.model.Distribution;
import java.util.List;
import java.util.stream.IntStream;

/** Puts signals and early sales on the scale of season demand, and marks those that are hard to believe. */
public final class SignalEstimator {
    /** A true signal is this many SDs from its forecast about once in 16,000. */
    private static final double FAR_OFF_SDS = 4;

    /** Early sales typed as a signal are a small share of the forecast, which a wide SD can hide from the test above. */
    private static final double UNSCALED_SHARE = 0.2;

    /** So such a share is suspect from this many SDs below the forecast, which a true signal is once in 160. */
    private static final double UNSCALED_SDS = 2.5;

    /** A signal worked out by hand from early sales is rounded to a whole unit, and from a rounded share. */
    private static final double ROUNDING_UNITS = 0.5;

    private static final double ROUNDING_SHARE = 0.005;

    private SignalEstimator() {}

    /** The evidence is in the order of the products. */
    public static List<SignalEstimate> estimate(List<SignalEvidence> evidence, DemandEstimate demand) {
        double factor = demand.history().map(HistorySummary::signalFactor).orElse(1.0);
        return IntStream.range(0, evidence.size())
                .mapToObj(i ->
                        estimate(evidence.get(i), demand.products().get(i).demand(), demand.distribution(), factor))
                .toList();
    }

    private static SignalEstimate estimate(
            SignalEvidence typed, Demand demand, Distribution distribution, double factor) {
        double scaled = typed.earlySales() / typed.seasonShare();
        double signal = Double.isNaN(typed.signal()) ? scaled : typed.signal();
        boolean conflicting = Math.abs(scaled - typed.signal()) > ROUNDING_UNITS + ROUNDING_SHARE * scaled;
        return new SignalEstimate(factor * signal, signal, scaled, conflicting, fit(signal, demand, distribution));
    }

    /** Before it is seen, a signal has the forecast as its mean, and the variances of forecast and signal added. */
    private static SignalEstimate.Fit fit(double signal, Demand demand, Distribution distribution) {
        if (signal == 0 && distribution == Distribution.LOGNORMAL) {
            return SignalEstimate.Fit.IMPOSSIBLE_ZERO;
        }
        double ratio = signal / demand.forecast();
        double relativeSd = Math.hypot(demand.forecastSd(), demand.signalSd()) / demand.forecast();
        double sds = switch (distribution) {
            case NORMAL -> (ratio - 1) / relativeSd;
            case LOGNORMAL -> Math.log(ratio) / Math.sqrt(Math.log1p(relativeSd * relativeSd));
        };
        boolean farOff = Math.abs(sds) > FAR_OFF_SDS || (sds < -UNSCALED_SDS && ratio < UNSCALED_SHARE);
        return relativeSd > 0 && farOff ? SignalEstimate.Fit.FAR_OFF : SignalEstimate.Fit.PLAUSIBLE;
    }
}
