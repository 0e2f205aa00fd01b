package holdback.forecast;

import holdback.model.Demand;
import holdback.model.ReadQuality;
import holdback.model.SeasonToDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How far past seasons say to trust the sales up to each week. The rate to come is fitted as a straight line in units,
 * forecast + gain × (rate to date - forecast). Spreads are measured by the mean absolute error over all units, which is what
 * an order's profit depends on, and which neither a zero nor one giant customer can dominate.
 */
final class ReadEstimator {
    /** Real demand drifts, so a week counts this much of the one after it. */
    private static final double RECENCY = 0.7;

    /** No sample shows that a read is perfect. */
    private static final double MOST_GAIN = 0.95;

    private record Pair(double forecast, double toDate, double toCome) {}

    private final List<PastSalesEstimator.Weeks> past;
    private final DistributionFamily family;
    private final Demand usual;
    private final double totalSd;

    /** @param revealedShare of the usual model, toward which a small sample's estimates are shrunk */
    ReadEstimator(List<PastSalesEstimator.Weeks> past, DistributionFamily family, double revealedShare) {
        this.past = past;
        this.family = family;
        usual = new Demand(1, Math.sqrt(revealedShare), Math.sqrt(1 - revealedShare), 0);
        totalSd = relativeSd(
                past,
                PastSalesEstimator.Weeks::forecast,
                product -> Arrays.stream(product.demand()).sum());
    }

    List<ReadQuality> byWeek() {
        return IntStream.range(1, past.get(0).demand().length)
                .mapToObj(this::at)
                .toList();
    }

    private ReadQuality at(int week) {
        ReadQuality prior = ReadQuality.of(
                usual, Math.max(SeasonToDate.ROUNDING, past.get(0).curve().through(week)));
        List<Pair> pairs = past.stream()
                .map(product -> new Pair(
                        product.forecast(),
                        rate(product, 0, week, RECENCY),
                        rate(product, week, product.demand().length, 1)))
                .filter(pair -> !Double.isNaN(pair.toDate() + pair.toCome()))
                .toList();
        if (pairs.isEmpty() || totalSd == 0) {
            return prior;
        }
        double along = 0;
        double squares = Double.MIN_NORMAL;
        for (Pair pair : pairs) {
            double weighted = (pair.toDate() - pair.forecast()) / (pair.toDate() + pair.forecast());
            along += weighted * (pair.toCome() - pair.forecast());
            squares += weighted * (pair.toDate() - pair.forecast());
        }
        double trust = pairs.size() / (double) (pairs.size() + HistoryFit.SHRINKAGE_ROWS);
        DoubleBinaryOperator shrunk = (seen, usually) -> trust * seen + (1 - trust) * usually;
        double gain =
                Math.min(MOST_GAIN, shrunk.applyAsDouble(Math.max(0, Math.min(1, along / squares)), prior.gain()));
        double readSd = shrunk.applyAsDouble(relativeSd(pairs, Pair::forecast, Pair::toDate) / totalSd, prior.readSd());
        double residualSd = shrunk.applyAsDouble(
                relativeSd(pairs, pair -> pair.forecast() + gain * (pair.toDate() - pair.forecast()), Pair::toCome)
                        / totalSd,
                prior.residualSd());
        return new ReadQuality(readSd * Math.sqrt(gain), readSd * Math.sqrt(1 - gain), residualSd, RECENCY);
    }

    /** Over the weeks after {@code from} up to {@code to}; NaN if none of them was seen. */
    private static double rate(PastSalesEstimator.Weeks product, int from, int to, double recency) {
        double units = 0;
        double share = 0;
        boolean seen = false;
        for (int k = from; k < to; k++) {
            units = recency * units + product.demand()[k];
            share = recency * share + product.curve().share(k + 1);
            seen |= product.seen()[k];
        }
        return seen && share > 0 ? Math.max(0, units / share) : Double.NaN;
    }

    private <T> double relativeSd(List<T> rows, ToDoubleFunction<T> expected, ToDoubleFunction<T> actual) {
        return family.relativeSd(rows.stream()
                        .mapToDouble(row -> Math.abs(actual.applyAsDouble(row) - expected.applyAsDouble(row)))
                        .sum()
                / rows.stream()
                        .mapToDouble(row -> (actual.applyAsDouble(row) + expected.applyAsDouble(row)) / 2)
                        .sum());
    }
}
