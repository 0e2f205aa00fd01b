package holdback.forecast;

import holdback.model.Demand;
import holdback.model.Distribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Uncertainty estimated from past seasons. An error is split into a part common to the season, a part common to its
 * category, and its own; of the last, what signal and actual share is forecast error and the rest is each one's noise.
 * Variances are those of outcome over forecast for either distribution: on logarithms, the products that all but
 * stopped selling would swamp them.
 */
final class HistoryFit {
    /** Fewer rows than this say too little to plan on. */
    static final int LEAST_ROWS = 8;

    /** A category's estimate is blended with the whole history's, which counts as this many of its rows. */
    static final int SHRINKAGE_ROWS = 15;

    /** In robust SDs. An actual further out is capped, and one twice as far out is left out. */
    private static final double ACTUAL_CAP_SDS = 4;

    /** Signals are not capped short of this, as the next season's will not be: their outliers are part of their noise. */
    private static final double SIGNAL_OUTLIER_SDS = 20;

    private static final double MOST_CORRELATION = 0.95;
    private static final double LEAST_NOISE_SHARE = 0.01;

    /**
     * What to take where the history cannot tell.
     *
     * @param revealed the share of the total variance that is forecast error
     */
    record Defaults(double revealed, double within, double across) {}

    private final List<PastProduct> past;

    private final WinsorizedRatios actual;
    private final WinsorizedRatios signal;
    private final Defaults defaults;
    private final Map<String, SumsOfSquares> byCategory = new HashMap<>();
    private final SumsOfSquares all = new SumsOfSquares();
    private final List<List<int[]>> seasons;
    private final SumsOfSquares.Variances residual;
    private final double forecastVariance;
    private final double within;
    private final double across;

    HistoryFit(List<PastProduct> past, Distribution distribution, Defaults defaults) {
        this.past = past;
        this.defaults = defaults;
        double cap = distribution == Distribution.LOGNORMAL
                ? 1.5 * ACTUAL_CAP_SDS
                : ACTUAL_CAP_SDS; // A lognormal expects a longer tail.
        actual = WinsorizedRatios.of(past.stream().mapToDouble(row -> row.actual() / row.forecast()), cap, 2 * cap);
        signal = WinsorizedRatios.of(
                past.stream().mapToDouble(row -> row.signal() / row.forecast()),
                SIGNAL_OUTLIER_SDS,
                SIGNAL_OUTLIER_SDS);
        seasons = cells();
        for (List<int[]> season : seasons) {
            for (int[] cell : season) {
                all.add(cell, actual, signal);
                byCategory
                        .computeIfAbsent(past.get(cell[0]).category(), name -> new SumsOfSquares())
                        .add(cell, actual, signal);
            }
        }
        residual = all.residual(new SumsOfSquares.Variances(0, 0, 0), 0);
        double category = categoryVariance();
        double common = commonVariance(category);
        // The shares of the forecast variance that the history cannot show are those given.
        double acrossDefault = showsCommonError() ? 0 : Math.max(0, defaults.across());
        double withinDefault =
                showsCategoryError() ? 0 : Math.max(0, defaults.within() - Math.max(0, defaults.across()));
        double unseen = Math.min(MOST_CORRELATION, acrossDefault + withinDefault);
        forecastVariance = hasSignals()
                ? (residual.shared() + category + common) / (1 - unseen)
                : defaults.revealed() * (residual.total() + category + common) / (1 - defaults.revealed() * unseen);
        double perVariance = forecastVariance > 0 ? 1 / forecastVariance : 0;
        across = Math.min(MOST_CORRELATION, acrossDefault + common * perVariance);
        within = Math.min(MOST_CORRELATION, across + withinDefault + category * perVariance);
    }

    /** The uncertainty of a product, new or old, of this category. */
    Demand demand(String category, double forecast) {
        SumsOfSquares seen = byCategory.get(category);
        SumsOfSquares.Variances ofCategory = seen == null ? residual : seen.residual(residual, SHRINKAGE_ROWS);
        double scale = residual.total() > 0 ? ofCategory.total() / residual.total() : 1;
        double error = forecastVariance * scale;
        double demandNoise = defaults.revealed() > 0 ? error * (1 / defaults.revealed() - 1) : ofCategory.total();
        double signalNoise = demandNoise;
        if (hasSignals()) {
            error = ofCategory.shared() + (forecastVariance - residual.shared()) * scale;
            demandNoise = Math.max(ofCategory.total() - ofCategory.shared(), LEAST_NOISE_SHARE * ofCategory.total());
            signalNoise = Math.max(ofCategory.signal() - ofCategory.shared(), LEAST_NOISE_SHARE * ofCategory.signal());
        }
        return new Demand(
                forecast,
                forecast * Math.sqrt(error),
                forecast * Math.sqrt(demandNoise),
                forecast * Math.sqrt(signalNoise));
    }

    double within() {
        return within;
    }

    double across() {
        return across;
    }

    int rows() {
        return all.rows();
    }

    int rows(String category) {
        SumsOfSquares seen = byCategory.get(category);
        return seen == null ? 0 : seen.rows();
    }

    int rowsWithSignals() {
        return all.pairs();
    }

    int seasons() {
        return seasons.size();
    }

    int capped() {
        return actual.capped();
    }

    /** The positions of the rows that were left out as outliers. */
    int[] dropped() {
        return IntStream.range(0, past.size()).filter(row -> !actual.has(row)).toArray();
    }

    boolean isEnough() {
        return all.degreesOfFreedom() >= LEAST_ROWS - 1;
    }

    boolean hasSignals() {
        return all.pairDegreesOfFreedom() >= LEAST_ROWS - 1;
    }

    boolean showsCommonError() {
        return seasons.size() > 1;
    }

    boolean showsCategoryError() {
        return seasons.stream().anyMatch(season -> season.size() > 1);
    }

    /** The mean of actual over forecast: above 1 where forecasts ran low. */
    double actualRatio() {
        return meanRatio(actual, PastProduct::actual);
    }

    double signalRatio() {
        return hasSignals() ? meanRatio(signal, PastProduct::signal) : 1;
    }

    Distribution likelier() {
        return DistributionChoice.of(IntStream.range(0, past.size())
                .filter(actual::has)
                .mapToObj(past::get)
                .toList());
    }

    private double meanRatio(WinsorizedRatios errors, ToDoubleFunction<PastProduct> outcome) {
        return IntStream.range(0, past.size())
                .filter(errors::has)
                .mapToDouble(row ->
                        outcome.applyAsDouble(past.get(row)) / past.get(row).forecast())
                .average()
                .orElse(1);
    }

    /** For each season, its rows by category. */
    private List<List<int[]>> cells() {
        Map<String, Map<String, List<Integer>>> rows = IntStream.range(0, past.size())
                .filter(actual::has)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> past.get(row).season(),
                        TreeMap::new,
                        Collectors.groupingBy(row -> past.get(row).category(), TreeMap::new, Collectors.toList())));
        return rows.values().stream()
                .map(season -> season.values().stream()
                        .map(cell -> cell.stream().mapToInt(row -> row).toArray())
                        .toList())
                .toList();
    }

    /** By the method of moments: how much more the categories' means differ than their own errors explain. */
    private double categoryVariance() {
        double excess = 0;
        double weight = 0;
        for (List<int[]> season : seasons) {
            int[] rows = rowsOf(season);
            double mean = SumsOfSquares.mean(rows, actual);
            for (int[] cell : season) {
                excess += cell.length * Math.pow(SumsOfSquares.mean(cell, actual) - mean, 2);
                weight += cell.length * (1 - (double) cell.length / rows.length);
            }
            excess -= (season.size() - 1) * residual.total();
        }
        return weight > 0 ? Math.max(0, excess / weight) : 0;
    }

    /** Likewise for the seasons' means. */
    private double commonVariance(double categoryVariance) {
        double[] means = seasons.stream()
                .mapToDouble(season -> SumsOfSquares.mean(rowsOf(season), actual))
                .toArray();
        double mean = Arrays.stream(means).average().orElse(0);
        double explained = 0;
        for (List<int[]> season : seasons) {
            double rows = rowsOf(season).length;
            double concentration = season.stream()
                    .mapToDouble(cell -> Math.pow(cell.length / rows, 2))
                    .sum();
            explained += (residual.total() / rows + categoryVariance * concentration) / seasons.size();
        }
        double squares =
                Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum();
        return showsCommonError() ? Math.max(0, squares / (means.length - 1) - explained) : 0;
    }

    private static int[] rowsOf(List<int[]> season) {
        return season.stream().flatMapToInt(Arrays::stream).toArray();
    }
}
