package holdback.forecast;

import holdback.model.Correlation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The update under any correlations, in time cubic in the products. With D + N = LL', it keeps L⁻¹D, a root of V. */
final class DenseBayesianUpdate implements BayesianUpdate {
    private final int[] observed;
    private final double[] signalScale;
    private final DMatrixRMaj lower;
    private final double[][] root;
    private final double[] posteriorVariance;

    /** An infinite signal SD marks a product without a signal. {@code luckSd} adds to D, with the correlations of the noises. */
    DenseBayesianUpdate(
            double[] forecastSd, Correlation forecasts, double[] luckSd, double[] signalSd, Correlation noises) {
        int size = forecastSd.length;
        observed = IntStream.range(0, size)
                .filter(i -> Double.isFinite(signalSd[i]) && forecastSd[i] + luckSd[i] + signalSd[i] > 0)
                .toArray();
        signalScale = Arrays.stream(observed)
                .mapToDouble(i -> 1 / Math.hypot(Math.hypot(forecastSd[i], luckSd[i]), signalSd[i]))
                .toArray();
        double[][] signals = new double[observed.length][observed.length];
        root = new double[observed.length][size];
        for (int k = 0; k < observed.length; k++) {
            int i = observed[k];
            for (int j = 0; j < size; j++) {
                root[k][j] = signalScale[k] * forecastSd[i] * forecastSd[j] * forecasts.between(i, j)
                        + signalScale[k] * luckSd[i] * luckSd[j] * noises.between(i, j);
            }
            for (int m = 0; m < observed.length; m++) {
                int j = observed[m];
                double noise = signalScale[k] * signalSd[i] * signalSd[j] * noises.between(i, j);
                signals[k][m] = (root[k][j] + noise) * signalScale[m];
            }
        }
        lower = observed.length == 0 ? new DMatrixRMaj(0, 0) : Matrices.factor(signals);
        Matrices.forwardSubstitute(lower, root);
        posteriorVariance = IntStream.range(0, size)
                .mapToDouble(i -> forecastSd[i] * forecastSd[i] + luckSd[i] * luckSd[i])
                .toArray();
        for (double[] row : root) {
            for (int j = 0; j < size; j++) {
                posteriorVariance[j] -= row[j] * row[j];
            }
        }
    }

    @Override
    public int dimension() {
        return observed.length;
    }

    @Override
    public void draw(double[] normals, double[] shift) {
        Matrices.combine(root, normals, shift);
    }

    @Override
    public double[] gain(double[] innovation) {
        double[] normals = new double[observed.length];
        for (int k = 0; k < observed.length; k++) {
            double rest = innovation[observed[k]] * signalScale[k];
            for (int j = 0; j < k; j++) {
                rest -= lower.unsafe_get(k, j) * normals[j];
            }
            normals[k] = rest / lower.unsafe_get(k, k);
        }
        return drawn(normals);
    }

    @Override
    public double[] covarianceWith(double[] weights) {
        return drawn(Arrays.stream(root)
                .mapToDouble(row -> Matrices.dot(row, weights))
                .toArray());
    }

    @Override
    public double posteriorVariance(int product) {
        return Math.max(0, posteriorVariance[product]);
    }

    private double[] drawn(double[] normals) {
        double[] shift = new double[posteriorVariance.length];
        draw(normals, shift);
        return shift;
    }
}
