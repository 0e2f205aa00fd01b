package holdback.forecast;

import holdback.model.Correlation;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/** Draws standard normal errors with given correlations. */
interface CorrelatedNormals {
    double[] draw(SplittableRandom random);

    static CorrelatedNormals of(Correlation correlation, int size) {
        if (correlation instanceof Correlation.ByCategory layers && layers.hasFactorForm()) {
            return layers.isNone() ? random -> normals(random, size) : layered(layers);
        }
        DMatrixRMaj lower = Matrices.factor(Matrices.of(correlation, size));
        double[][] columns = new double[size][size];
        for (int k = 0; k < size; k++) {
            for (int i = k; i < size; i++) {
                columns[k][i] = lower.unsafe_get(i, k);
            }
        }
        return random -> {
            double[] errors = new double[size];
            Matrices.combine(columns, normals(random, size), errors);
            return errors;
        };
    }

    /** Each category's share of the error, from one common normal followed by one for each category. */
    static double[] sharedParts(Correlation.ByCategory layers, double[] normals) {
        double common = Math.sqrt(layers.across()) * normals[0];
        double[] shared = new double[layers.within().length];
        Arrays.setAll(shared, c -> common + Math.sqrt(layers.within()[c] - layers.across()) * normals[1 + c]);
        return shared;
    }

    private static CorrelatedNormals layered(Correlation.ByCategory layers) {
        int[] category = layers.category();
        double[] own = Arrays.stream(layers.within())
                .map(within -> Math.sqrt(1 - within))
                .toArray();
        return random -> {
            double[] shared = sharedParts(layers, normals(random, 1 + own.length));
            double[] errors = normals(random, category.length);
            for (int i = 0; i < errors.length; i++) {
                errors[i] = shared[category[i]] + own[category[i]] * errors[i];
            }
            return errors;
        };
    }

    private static double[] normals(SplittableRandom random, int count) {
        double[] normals = new double[count];
        for (int i = 0; i < count; i++) {
            normals[i] = random.nextGaussian();
        }
        return normals;
    }
}
