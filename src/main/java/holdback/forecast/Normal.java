package holdback.forecast;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal distribution. The library's error function is too slow for inner loops, so it is called once for
 * a table, and a Taylor series runs from the nearest entry. The absolute error is below 1e-12.
 */
public final class Normal {
    /** Beyond this many standard deviations, the tail is taken as empty. */
    public static final double TAIL_CUTOFF = 8.5;

    /** Stands in for an infinite limit of integration: finite, and far enough past the cutoff to be shifted. */
    public static final double UNBOUNDED = 2 * TAIL_CUTOFF;

    private static final int ENTRIES_PER_SD = 64;
    private static final double STEP = 1.0 / ENTRIES_PER_SD;
    private static final int ZERO_INDEX = (int) (TAIL_CUTOFF * ENTRIES_PER_SD);
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);
    private static final double[] TAIL = new double[2 * ZERO_INDEX + 1];
    private static final double[] DENSITY = new double[2 * ZERO_INDEX + 1];

    /** Nearer than this to 0 or 1, the quantile curves too much to interpolate. */
    private static final double QUANTILE_TAIL = 0.02;

    private static final int QUANTILE_STEPS = 2048;
    private static final double[] QUANTILE = new double[QUANTILE_STEPS];

    static {
        for (int k = 0; k < QUANTILE_STEPS; k++) {
            QUANTILE[k] = quantile((double) k / QUANTILE_STEPS);
        }
        for (int k = 0; k <= ZERO_INDEX; k++) {
            TAIL[ZERO_INDEX + k] = Erf.erfc(k * STEP / ROOT_TWO) / 2;
            TAIL[ZERO_INDEX - k] = 1 - TAIL[ZERO_INDEX + k];
            DENSITY[ZERO_INDEX + k] = k == ZERO_INDEX ? 0 : density(k * STEP);
            DENSITY[ZERO_INDEX - k] = DENSITY[ZERO_INDEX + k];
        }
    }

    private Normal() {}

    public static double density(double x) {
        return PEAK * Math.exp(-x * x / 2);
    }

    /** The table entry nearest to x, for the two rough figures below. They are quick, and good enough for a gradient. */
    public static int tableIndex(double x) {
        return Math.max(0, Math.min(2 * ZERO_INDEX, nearest(x)));
    }

    /** P(Z &gt; x), to within 1e-5. */
    public static double roughAbove(int tableIndex, double x) {
        return TAIL[tableIndex] - DENSITY[tableIndex] * (x - (tableIndex - ZERO_INDEX) * STEP);
    }

    public static double roughDensity(int tableIndex) {
        return DENSITY[tableIndex];
    }

    /** P(Z &lt; x). */
    public static double below(double x) {
        return above(-x);
    }

    /** P(Z &gt; x). */
    public static double above(double x) {
        if (Math.abs(x) >= TAIL_CUTOFF) {
            return x > 0 ? 0 : 1;
        }
        int k = nearest(x);
        double at = (k - ZERO_INDEX) * STEP;
        double d = x - at;
        double square = at * at;
        double series = 1 + d * (-0.5 * at + d * ((square - 1) * (1.0 / 6) + d * at * (3 - square) * (1.0 / 24)));
        return TAIL[k] - DENSITY[k] * d * series;
    }

    /** P(from &lt; Z &lt; to). */
    public static double between(double from, double to) {
        return above(from) - above(to);
    }

    /** The standard normal loss function, E[max(0, Z - x)]. */
    public static double loss(double x) {
        if (Math.abs(x) >= TAIL_CUTOFF) {
            return x > 0 ? 0 : -x;
        }
        int k = nearest(x);
        double at = (k - ZERO_INDEX) * STEP;
        double d = x - at;
        double series = 1 + d * d * (0.5 + d * (at * (-1.0 / 6) + d * (at * at - 1) * (1.0 / 24)));
        return DENSITY[k] * series - x * TAIL[k];
    }

    /** The x with P(Z &lt; x) = p; infinite outside (0, 1). */
    public static double quantile(double p) {
        if (p <= 0 || p >= 1) {
            return p <= 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return ROOT_TWO * Erf.erfInv(Math.max(2 * p - 1, Math.nextUp(-1.0)));
    }

    /** The same to within 1e-4, and several times as quick. */
    public static double roughQuantile(double p) {
        if (p < QUANTILE_TAIL || p > 1 - QUANTILE_TAIL) {
            return quantile(p);
        }
        int k = (int) (p * QUANTILE_STEPS);
        return QUANTILE[k] + (p * QUANTILE_STEPS - k) * (QUANTILE[k + 1] - QUANTILE[k]);
    }

    private static int nearest(double x) {
        return (int) (x * ENTRIES_PER_SD + (ZERO_INDEX + 0.5));
    }
}
