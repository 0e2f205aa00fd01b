package holdback.solver;

import java.util.function.DoubleUnaryOperator;

/**
 * Where a falling function crosses zero, kept as a bracket. The function may jump there, as spend does against the
 * multiplier; interpolating the solutions at the two ends by {@code share} then meets the target exactly.
 *
 * @param share how far from {@code low} to {@code high} the crossing lies
 */
record RootBracket(double low, double high, double share) {
    /** The bracket halves at least every third step, so this many exhaust a double's precision. */
    private static final int MOST_STEPS = 200;

    /** A bracket this narrow, relative to its ends, holds a jump. */
    private static final double NARROWEST = 1e-14;

    /** Regula falsi with the Illinois rule, and a bisection whenever two steps fail to halve the bracket. */
    static RootBracket of(DoubleUnaryOperator falling, double from, double to, double tolerance) {
        double low = from;
        double high = to;
        double atLow = falling.applyAsDouble(low);
        if (atLow <= 0 || high <= low) {
            return new RootBracket(low, low, 0);
        }
        double atHigh = falling.applyAsDouble(high);
        if (atHigh >= 0) {
            return new RootBracket(high, high, 0);
        }
        double weightLow = atLow;
        double weightHigh = atHigh;
        double earlierWidth = Double.POSITIVE_INFINITY;
        int lastSide = 0;
        for (int step = 0; step < MOST_STEPS && Math.min(atLow, -atHigh) > tolerance; step++) {
            double width = high - low;
            boolean stalled = step % 3 == 0 && width > earlierWidth / 2;
            earlierWidth = step % 3 == 0 ? width : earlierWidth;
            double next = low + width * weightLow / (weightLow - weightHigh);
            if (stalled || !(next > low && next < high)) {
                next = low + width / 2;
            }
            if (width <= NARROWEST * (Math.abs(low) + Math.abs(high))) {
                break;
            }
            double value = falling.applyAsDouble(next);
            if (value > 0) {
                weightHigh /= lastSide < 0 ? 2 : 1;
                low = next;
                atLow = value;
                weightLow = value;
                lastSide = -1;
            } else {
                weightLow /= lastSide > 0 ? 2 : 1;
                high = next;
                atHigh = value;
                weightHigh = value;
                lastSide = 1;
            }
        }
        return new RootBracket(low, high, atLow / (atLow - atHigh));
    }

    double point() {
        return blend(low, high);
    }

    double blend(double atLow, double atHigh) {
        return atLow + share * (atHigh - atLow);
    }
}
