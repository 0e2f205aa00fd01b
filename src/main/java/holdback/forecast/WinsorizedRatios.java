package holdback.forecast;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Past outcomes relative to their forecasts, with outliers capped. NaN marks one that is missing or left out. */
record WinsorizedRatios(double[] values, int capped) {
    /** The robust SD is the 80th percentile of the absolute deviations over this, its value for a standard normal. */
    private static final double NORMAL_90TH_PERCENTILE = 1.2816;

    /** Values are capped at {@code cap} robust SDs from the median. Past {@code drop} above it, they are left out as typing errors. */
    static WinsorizedRatios of(DoubleStream ratios, double cap, double drop) {
        double[] values = ratios.toArray();
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double median = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        double[] deviations = Arrays.stream(sorted)
                .map(value -> Math.abs(value - median))
                .sorted()
                .toArray();
        double scale = sorted.length == 0 ? 0 : deviations[(int) (0.8 * deviations.length)] / NORMAL_90TH_PERCENTILE;
        double sd = scale > 0 ? scale : 1;
        int capped = 0;
        for (int k = 0; k < values.length; k++) {
            double distance = (values[k] - median) / sd;
            if (distance > drop) {
                values[k] = Double.NaN;
            } else if (Math.abs(distance) > cap) {
                values[k] = median + Math.copySign(cap * sd, distance);
                capped++;
            }
        }
        return new WinsorizedRatios(values, capped);
    }

    boolean has(int row) {
        return !Double.isNaN(values[row]);
    }
}
