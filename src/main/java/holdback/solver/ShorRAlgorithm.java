package holdback.solver;

import holdback.forecast.Matrices;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Maximises a concave function that has kinks, by Shor's r-algorithm: subgradient ascent with space dilation along
 * the difference of successive gradients, which makes ridges easy to follow. Each step is quadratic in the dimension.
 */
final class ShorRAlgorithm {
    /** The inverse of the dilation coefficient, for which values from 2 to 3 are usual. */
    private static final double DILATION = 0.4;

    /** The step size adapts so that a line search takes about two steps: it grows after more, and shrinks after one. */
    private static final double STEP_GROWTH = 1.2;

    private static final double STEP_SHRINKAGE = 0.9;

    /** Ends a line search along which the function does not turn down. */
    private static final int MOST_LINE_STEPS = 60;

    private ShorRAlgorithm() {}

    /** Stops when a line search can gain no more than {@code tolerance}, or after {@code mostCalls} gradients. */
    static double[] maximise(
            UnaryOperator<double[]> gradientAt, double[] start, double firstStepSize, double tolerance, int mostCalls) {
        int size = start.length;
        double[][] axes = new double[size][size];
        IntStream.range(0, size).forEach(i -> axes[i][i] = 1);
        double[] point = start.clone();
        double[] gradient = gradientAt.apply(point);
        double stepSize = firstStepSize;
        int idleSearches = 0;
        for (int calls = 0; calls < mostCalls && idleSearches < size + 2; ) {
            double[] direction = combine(axes, unit(project(axes, gradient)));
            double[] next;
            double length = 0;
            int steps = 0;
            do {
                for (int i = 0; i < size; i++) {
                    point[i] += stepSize * direction[i];
                }
                length += stepSize;
                next = gradientAt.apply(point);
                stepSize *= ++steps > 2 ? STEP_GROWTH : 1;
            } while (Matrices.dot(next, direction) > 0 && steps < MOST_LINE_STEPS);
            calls += steps;
            stepSize *= steps == 1 ? STEP_SHRINKAGE : 1;
            idleSearches = length * Matrices.dot(gradient, direction) <= tolerance ? idleSearches + 1 : 0;
            for (int i = 0; i < size; i++) {
                gradient[i] -= next[i];
            }
            dilate(axes, unit(project(axes, gradient)));
            gradient = next;
        }
        return point;
    }

    private static void dilate(double[][] axes, double[] along) {
        double[] image = combine(axes, along);
        for (int k = 0; k < axes.length; k++) {
            for (int i = 0; i < image.length; i++) {
                axes[k][i] += (DILATION - 1) * along[k] * image[i];
            }
        }
    }

    private static double[] project(double[][] axes, double[] vector) {
        return Arrays.stream(axes)
                .mapToDouble(axis -> Matrices.dot(axis, vector))
                .toArray();
    }

    private static double[] combine(double[][] axes, double[] weights) {
        double[] sum = new double[axes.length];
        for (int k = 0; k < axes.length; k++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weights[k] * axes[k][i];
            }
        }
        return sum;
    }

    private static double[] unit(double[] vector) {
        double length = Math.sqrt(Matrices.dot(vector, vector));
        return length == 0
                ? vector
                : Arrays.stream(vector).map(each -> each / length).toArray();
    }
}
