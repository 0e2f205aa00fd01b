package holdback.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Maximises a concave function that has kinks, by Shor's r-algorithm: it climbs along the gradient, and squeezes space
 * along each jump in the gradient, until ridges are easy to follow. Each step is quadratic in the dimension.
 */
final class ShorRAlgorithm {
    private static final double SQUEEZE = 0.4;
    private static final int MOST_STRIDES = 60;

    private ShorRAlgorithm() {}

    /** Stops when a line search can gain no more than {@code tolerance}, or after {@code mostCalls} gradients. */
    static double[] maximise(
            UnaryOperator<double[]> gradientAt, double[] start, double firstStride, double tolerance, int mostCalls) {
        int size = start.length;
        double[][] axes = new double[size][size];
        IntStream.range(0, size).forEach(i -> axes[i][i] = 1);
        double[] point = start.clone();
        double[] gradient = gradientAt.apply(point);
        double stride = firstStride;
        int quiet = 0;
        for (int calls = 0; calls < mostCalls && quiet < size + 2; ) {
            double[] direction = combine(axes, unit(project(axes, gradient)));
            double[] next;
            double length = 0;
            int strides = 0;
            do {
                for (int i = 0; i < size; i++) {
                    point[i] += stride * direction[i];
                }
                length += stride;
                next = gradientAt.apply(point);
                stride *= ++strides > 2 ? 1.2 : 1;
            } while (Derivatives.dot(next, direction) > 0 && strides < MOST_STRIDES);
            calls += strides;
            stride *= strides == 1 ? 0.9 : 1;
            quiet = length * Derivatives.dot(gradient, direction) <= tolerance ? quiet + 1 : 0;
            for (int i = 0; i < size; i++) {
                gradient[i] -= next[i];
            }
            squeeze(axes, unit(project(axes, gradient)));
            gradient = next;
        }
        return point;
    }

    private static void squeeze(double[][] axes, double[] along) {
        double[] image = combine(axes, along);
        for (int k = 0; k < axes.length; k++) {
            for (int i = 0; i < image.length; i++) {
                axes[k][i] += (SQUEEZE - 1) * along[k] * image[i];
            }
        }
    }

    private static double[] project(double[][] axes, double[] vector) {
        return Arrays.stream(axes)
                .mapToDouble(axis -> Derivatives.dot(axis, vector))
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
        double length = Math.sqrt(Derivatives.dot(vector, vector));
        return length == 0
                ? vector
                : Arrays.stream(vector).map(each -> each / length).toArray();
    }
}
