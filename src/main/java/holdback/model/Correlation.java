package holdback.model;

import java.util.Arrays;

/** How the errors of the products move together. Arrays handed in are never changed afterwards. */
public sealed interface Correlation {
    double between(int i, int j);

    static Correlation none(int products) {
        return uniform(products, 0);
    }

    static Correlation uniform(int products, double value) {
        return new ByCategory(new int[products], new double[] {value}, 0);
    }

    /** A full, symmetric matrix. */
    record Matrix(double[][] values) implements Correlation {
        @Override
        public double between(int i, int j) {
            return values[i][j];
        }
    }

    /** One value inside each category, and one for every other pair. */
    record ByCategory(int[] category, double[] within, double across) implements Correlation {
        @Override
        public double between(int i, int j) {
            if (i == j) {
                return 1;
            }
            return category[i] == category[j] ? within[category[i]] : across;
        }

        /** Whether errors are a sum of a common, a category and an own part, which needs no matrix. */
        public boolean hasFactorForm() {
            return across >= 0 && Arrays.stream(within).allMatch(value -> value >= across);
        }

        public boolean isNone() {
            return across == 0 && Arrays.stream(within).allMatch(value -> value == 0);
        }
    }
}
