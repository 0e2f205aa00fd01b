package holdback.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Past errors relative to the forecast, as ratios or their logarithms, with outliers tamed. NaN marks one left out. */
record Errors(double[] values, int capped, int dropped) {
    /** In robust SDs from the median. Errors are capped at the first; past the second they are taken for mistakes. */
    private static final double CAP = 4;

    private static final double DROP = 8;

    /** The absolute deviation that 80% of a standard normal stays within. */
    private static final double FOUR_FIFTHS = 1.2816;

    static Errors of(List<PastProduct> past, ToDoubleFunction<PastProduct> outcome, boolean logarithmic) {
        double[] values = past.stream()
                .mapToDouble(row -> outcome.applyAsDouble(row) / row.forecast())
                .map(ratio -> logarithmic ? Math.log(ratio) : ratio)
                .toArray();
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double median = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        double[] deviations = Arrays.stream(sorted)
                .map(value -> Math.abs(value - median))
                .sorted()
                .toArray();
        double scale = sorted.length == 0 ? 0 : deviations[(int) (0.8 * deviations.length)] / FOUR_FIFTHS;
        double sd = scale > 0 ? scale : 1;
        int capped = 0;
        int dropped = 0;
        for (int k = 0; k < values.length; k++) {
            double distance = (values[k] - median) / sd;
            boolean zeroSales = outcome.applyAsDouble(past.get(k)) == 0;
            if (Math.abs(distance) > DROP && !zeroSales) {
                values[k] = Double.NaN;
                dropped++;
            } else if (Math.abs(distance) > CAP) {
                values[k] = median + Math.copySign(CAP * sd, distance);
                capped++;
            }
        }
        return new Errors(values, capped, dropped);
    }

    boolean has(int row) {
        return !Double.isNaN(values[row]);
    }
}
