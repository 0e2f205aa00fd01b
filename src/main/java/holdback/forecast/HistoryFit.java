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
 * Uncertainty estimated from past seasons, by a nested random-effects analysis of variance: actual / forecast = mean +
 * season effect + category effect + residual. The covariance of the residuals of actual and signal is forecast error,
 * and the rest of each one's variance is its noise. Ratios are used for either distribution: on logarithms, the products
 * that all but stopped selling would dominate the variance.
 */
final class HistoryFit {
    /** Fewer rows than this say too little to plan on. */
    static final int LEAST_ROWS = 8;

    /** A category's variances are shrunk toward the whole history's, which count as this many of its rows. */
    static final int SHRINKAGE_ROWS = 15;

    /** In robust SDs. An actual further out is capped, and one twice as far out is left out. */
    private static final double ACTUAL_CAP_SDS = 4;

    /** Signals are not capped short of this, as the next season's will not be: their outliers are part of their noise. */
    private static final double SIGNAL_OUTLIER_SDS = 20;

    /** A lognormal has a longer right tail, so its actuals are capped this many times further out. */
    private static final double LOGNORMAL_CAP_FACTOR = 1.5;

    /** An estimate of 1 would say that one product's signal reveals all the others' errors, which no sample shows. */
    private static final double MOST_CORRELATION = 0.95;

    /** As a share of the variance. An estimated noise of 0 would make signals look perfect. */
    private static final double LEAST_NOISE_SHARE = 0.01;

    /**
     * The values to use where the history cannot show them.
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
        double cap = distribution == Distribution.LOGNORMAL ? LOGNORMAL_CAP_FACTOR * ACTUAL_CAP_SDS : ACTUAL_CAP_SDS;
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
        // An effect that the history cannot show takes its default share of the forecast variance.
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

    /** How actuals and signals compare with their forecasts, in total: above 1 where forecasts ran low. */
    HistorySummary.Bias biasOfTotals() {
        return bias(PastProduct::forecast);
    }

    /** The same as a mean of ratios, in which every product counts alike. */
    HistorySummary.Bias biasOfProducts() {
        return bias(row -> 1);
    }

    private HistorySummary.Bias bias(ToDoubleFunction<PastProduct> weight) {
        return new HistorySummary.Bias(
                meanRatio(actual, PastProduct::actual, weight),
                hasSignals() ? meanRatio(signal, PastProduct::signal, weight) : 1);
    }

    Distribution likelier() {
        return DistributionChoice.of(IntStream.range(0, past.size())
                .filter(actual::has)
                .mapToObj(past::get)
                .toList());
    }

    private double meanRatio(
            WinsorizedRatios errors, ToDoubleFunction<PastProduct> outcome, ToDoubleFunction<PastProduct> weight) {
        List<PastProduct> rows = IntStream.range(0, past.size())
                .filter(errors::has)
                .mapToObj(past::get)
                .toList();
        return rows.isEmpty()
                ? 1
                : rows.stream()
                                .mapToDouble(
                                        row -> weight.applyAsDouble(row) * outcome.applyAsDouble(row) / row.forecast())
                                .sum()
                        / rows.stream().mapToDouble(weight).sum();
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

    /** By the method of moments: the variance of the categories' means, less what the residuals explain. */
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
