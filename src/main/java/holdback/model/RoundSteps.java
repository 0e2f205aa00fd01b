package holdback.model;

import java.util.stream.DoubleStream;

/** Round steps, for the points of a curve or the ticks of an axis. */
public final class RoundSteps {
    private RoundSteps() {}

    /** The least of 1, 2, 2.5 and 5 times a power of ten that is not below {@code least}. */
    public static double round(double least) {
        double unit = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 2.5, 5)
                .map(step -> step * unit)
                .filter(step -> step >= least)
                .findFirst()
                .orElse(10 * unit);
    }
}
