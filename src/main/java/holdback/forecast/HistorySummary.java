package holdback.forecast;

import holdback.model.Distribution;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a history shows, and how much data that rests on.
 *
 * @param actualRatio total actual over total forecast
 * @param correction the bias that is corrected, if the planner asks for that
 * @param signals present if enough rows have a signal
 * @param capped how many actuals were capped as outliers
 * @param dropped the positions of the rows that were left out as outliers
 */
public record HistorySummary(
        int rows,
        int seasons,
        double actualRatio,
        Optional<PastSignals> signals,
        Optional<Bias> correction,
        Distribution likelier,
        int capped,
        List<Integer> dropped,
        Set<Caution> cautions) {

    /**
     * What the rows that have a signal show.
     *
     * @param ratio total signal over total forecast
     * @param revealedShare the share of the total variance that signals reveal
     */
    public record PastSignals(int rows, double ratio, double revealedShare) {}

    /** Actuals over forecasts, and signals over forecasts; the latter is 1 if there are too few signals. */
    public record Bias(double actual, double signal) {}

    /** What a planner may want to act on. */
    public enum Caution {
        UNCORRECTED_BIAS,
        OTHER_DISTRIBUTION_FITS_BETTER,
        /** The error common to all products cannot be seen. */
        ONE_SEASON,
        /** It is estimated from few seasons, and no typed correlation overrules it. */
        FEW_SEASONS
    }

    /** What forecasts are multiplied by. */
    public double forecastFactor() {
        return correction.map(Bias::actual).orElse(1.0);
    }

    /** What signals are multiplied by, to be on the scale of demand. */
    public double signalFactor() {
        return correction
                .filter(bias -> signals.isPresent() && bias.signal() > 0)
                .map(bias -> bias.actual() / bias.signal())
                .orElse(1.0);
    }
}
