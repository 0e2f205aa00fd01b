package holdback.samples;

import java.util.Random;

/**
 * Made-up weekly demand for fashion, the same for the same seed on any machine. Its curve, and how its early weeks go with
 * its late ones, follow the figures of VISUELLE (Skenderi, Joppi, Denitto and Cristani, 2021).
 */
public final class FashionSeason {
    public static final int WEEKS = 12;

    private static final int[] PERCENT = {3, 9, 11, 11, 11, 10, 9, 9, 8, 7, 6, 6};

    /** On logarithms, as shares of the SD of a style's season: its lasting appeal, its drift in a week, and a week's luck. */
    private static final double APPEAL = 0.78;

    private static final double DRIFT = 0.29;
    private static final double LUCK = 0.45;

    private FashionSeason() {}

    public static double share(int week) {
        return PERCENT[week - 1] / 100.0;
    }

    /** Whole units for each week, with {@code forecast} as the mean of their total and about {@code logSd} as the SD of its logarithm. */
    public static double[] demand(double forecast, double logSd, Random random) {
        double[] units = new double[WEEKS];
        double level = shock(APPEAL * logSd, random);
        for (int week = 1; week <= WEEKS; week++) {
            level *= shock(DRIFT * logSd, random);
            units[week - 1] =
                    Math.floor(forecast * share(week) * level * shock(LUCK * logSd, random) + random.nextDouble());
        }
        return units;
    }

    /** A lognormal factor with a mean of 1. */
    private static double shock(double logSd, Random random) {
        return StrictMath.exp(logSd * random.nextGaussian() - logSd * logSd / 2);
    }
}
