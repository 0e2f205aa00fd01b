package holdback.forecast;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal distribution. The library's error function is too slow for inner loops, so it is called once for
 * a table, and a Taylor series runs from the nearest entry. The absolute error is below 1e-12.
 */
public final class Normal {
    /** Beyond this many standard deviations, the tail is taken as empty. */
    public static final double REACH = 8.5;

    private static final int PER_UNIT = 64;
    private static final double STEP = 1.0 / PER_UNIT;
    private static final int MIDDLE = (int) (REACH * PER_UNIT);
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);
    private static final double[] TAIL = new double[2 * MIDDLE + 1];
    private static final double[] DENSITY = new double[2 * MIDDLE + 1];

    static {
        for (int k = 0; k <= MIDDLE; k++) {
            TAIL[MIDDLE + k] = Erf.erfc(k * STEP / ROOT_TWO) / 2;
            TAIL[MIDDLE - k] = 1 - TAIL[MIDDLE + k];
            DENSITY[MIDDLE + k] = density(k * STEP);
            DENSITY[MIDDLE - k] = DENSITY[MIDDLE + k];
        }
    }

    private Normal() {}

    public static double density(double x) {
        return PEAK * Math.exp(-x * x / 2);
    }

    /** The density at the nearest table entry: within 2% where it matters, which is enough for a curvature. */
    public static double roughDensity(double x) {
        return Math.abs(x) < REACH ? DENSITY[nearest(x)] : 0;
    }

    /** P(Z &lt; x). */
    public static double below(double x) {
        return above(-x);
    }

    /** P(Z &gt; x). */
    public static double above(double x) {
        if (Math.abs(x) >= REACH) {
            return x > 0 ? 0 : 1;
        }
        int k = nearest(x);
        double at = (k - MIDDLE) * STEP;
        double d = x - at;
        double square = at * at;
        double series = 1 + d * (-0.5 * at + d * ((square - 1) * (1.0 / 6) + d * at * (3 - square) * (1.0 / 24)));
        return TAIL[k] - DENSITY[k] * d * series;
    }

    /** E[max(0, Z - x)]. */
    public static double loss(double x) {
        if (Math.abs(x) >= REACH) {
            return x > 0 ? 0 : -x;
        }
        int k = nearest(x);
        double at = (k - MIDDLE) * STEP;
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

    private static int nearest(double x) {
        return (int) (x * PER_UNIT + (MIDDLE + 0.5));
    }
}
