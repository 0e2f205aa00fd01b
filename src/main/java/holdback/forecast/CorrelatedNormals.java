package holdback.forecast;

import holdback.model.Correlation;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/** Draws standard normal errors with given correlations. */
interface CorrelatedNormals {
    double[] draw(SplittableRandom random);

    static CorrelatedNormals of(Correlation correlation, int size) {
        if (correlation instanceof Correlation.ByCategory byCategory && byCategory.hasFactorForm()) {
            return byCategory.isNone() ? random -> normals(random, size) : fromFactors(byCategory);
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
    static double[] sharedParts(Correlation.ByCategory byCategory, double[] normals) {
        double common = Math.sqrt(byCategory.across()) * normals[0];
        double[] shared = new double[byCategory.within().length];
        Arrays.setAll(shared, c -> common + Math.sqrt(byCategory.within()[c] - byCategory.across()) * normals[1 + c]);
        return shared;
    }

    private static CorrelatedNormals fromFactors(Correlation.ByCategory byCategory) {
        int[] category = byCategory.category();
        double[] own = Arrays.stream(byCategory.within())
                .map(within -> Math.sqrt(1 - within))
                .toArray();
        return random -> {
            double[] shared = sharedParts(byCategory, normals(random, 1 + own.length));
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
