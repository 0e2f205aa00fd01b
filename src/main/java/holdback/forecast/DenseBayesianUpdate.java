package holdback.forecast;

import holdback.model.Correlation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Learning under any correlations, in time cubic in the products. With D + N = LL', it keeps L⁻¹D, a root of V. */
final class DenseBayesianUpdate implements BayesianUpdate {
    private final int[] heard;
    private final double[] signalScale;
    private final DMatrixRMaj lower;
    private final double[][] root;
    private final double[] unlearned;

    /** An infinite signal SD marks a product without a signal. */
    DenseBayesianUpdate(double[] forecastSd, Correlation forecasts, double[] signalSd, Correlation noises) {
        int size = forecastSd.length;
        heard = IntStream.range(0, size)
                .filter(i -> Double.isFinite(signalSd[i]) && forecastSd[i] + signalSd[i] > 0)
                .toArray();
        signalScale = Arrays.stream(heard)
                .mapToDouble(i -> 1 / Math.hypot(forecastSd[i], signalSd[i]))
                .toArray();
        double[][] signals = new double[heard.length][heard.length];
        root = new double[heard.length][size];
        for (int k = 0; k < heard.length; k++) {
            int i = heard[k];
            for (int j = 0; j < size; j++) {
                root[k][j] = signalScale[k] * forecastSd[i] * forecastSd[j] * forecasts.between(i, j);
            }
            for (int m = 0; m < heard.length; m++) {
                int j = heard[m];
                double noise = signalScale[k] * signalSd[i] * signalSd[j] * noises.between(i, j);
                signals[k][m] = (root[k][j] + noise) * signalScale[m];
            }
        }
        lower = heard.length == 0 ? new DMatrixRMaj(0, 0) : Matrices.factor(signals);
        Matrices.forwardSubstitute(lower, root);
        unlearned = Arrays.stream(forecastSd).map(sd -> sd * sd).toArray();
        for (double[] row : root) {
            for (int j = 0; j < size; j++) {
                unlearned[j] -= row[j] * row[j];
            }
        }
    }

    @Override
    public int dimension() {
        return heard.length;
    }

    @Override
    public void draw(double[] normals, double[] shift) {
        Matrices.combine(root, normals, shift);
    }

    @Override
    public double[] gain(double[] surprise) {
        double[] normals = new double[heard.length];
        for (int k = 0; k < heard.length; k++) {
            double rest = surprise[heard[k]] * signalScale[k];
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
    public double unlearnedVariance(int product) {
        return Math.max(0, unlearned[product]);
    }

    private double[] drawn(double[] normals) {
        double[] shift = new double[unlearned.length];
        draw(normals, shift);
        return shift;
    }
}
