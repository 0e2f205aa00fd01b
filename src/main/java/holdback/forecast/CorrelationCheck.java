package holdback.forecast;

import static java.util.Objects.requireNonNull;

import holdback.model.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Tells whether correlations are positive semidefinite, and if not, finds a minimal set of products that conflict. */
public final class CorrelationCheck {
    /** How negative an eigenvalue may be through floating point alone. */
    private static final double EIGENVALUE_TOLERANCE = 1e-9;

    /** A conflict among more products than this is not searched for a single cell at fault. */
    private static final int MOST_SEARCHED = 8;

    /** A larger conflict is not reduced product by product, as each step takes a factorisation. */
    private static final int MOST_REDUCED = 100;

    /**
     * Independent rounding errors of up to e shift an eigenvalue by about 1.15 e sqrt(size) at most, by Wigner's
     * semicircle law. This is that factor with a margin.
     */
    private static final double EIGENVALUE_SHIFT = 1.5;

    /** A repair may move an entry by this many roundings, or in a large matrix by the next times sqrt(size). */
    private static final double LEAST_MOVE_ALLOWED = 2;

    private static final double MOVE_PER_ROOT_SIZE = 0.6;

    /** A valid matrix, and the largest change to an entry that it took. */
    public record Repair(double[][] values, double moved) {}

    /** Changing this one entry to a value in this range would make the whole matrix possible. */
    public record Remedy(int row, int column, double least, double most) {}

    /** Products whose correlations cannot all hold, though those of any fewer of them can. */
    public record Conflict(int[] products, List<Remedy> remedies) {}

    private CorrelationCheck() {}

    public static boolean possible(double[][] values) {
        return possible(values, EIGENVALUE_TOLERANCE);
    }

    public static boolean possible(Correlation.ByCategory byCategory) {
        if (byCategory.hasFactorForm()) {
            return true;
        }
        // Only the covariance of the categories' means can be indefinite. It is diagonal plus rank one, so the matrix
        // determinant lemma decides.
        int[] sizes = new int[byCategory.within().length];
        Arrays.stream(byCategory.category()).forEach(c -> sizes[c]++);
        int negative = 0;
        double inverses = 0;
        for (int c = 0; c < sizes.length; c++) {
            if (sizes[c] > 0) {
                double own = (1 - byCategory.within()[c]) / sizes[c]
                        + byCategory.within()[c]
                        - byCategory.across()
                        + EIGENVALUE_TOLERANCE;
                negative += own < 0 ? 1 : 0;
                inverses += 1 / own;
            }
        }
        double determinant = 1 + byCategory.across() * inverses;
        return negative == 0 ? determinant >= 0 : negative == 1 && byCategory.across() > 0 && determinant <= 0;
    }

    /** The matrix with its negative eigenvalues clipped to 0, if rounding each entry by up to {@code rounding} can explain why this one is not. */
    public static Optional<Repair> repair(double[][] values, double rounding) {
        int size = values.length;
        if (!possible(
                values, rounding * Math.min(size - 1, EIGENVALUE_SHIFT * Math.sqrt(size)) + EIGENVALUE_TOLERANCE)) {
            return Optional.empty();
        }
        var eigen = DecompositionFactory_DDRM.eig(size, true, true);
        DMatrixRMaj clipped = new DMatrixRMaj(values);
        if (!eigen.decompose(clipped.copy())) {
            return Optional.empty();
        }
        for (int k = 0; k < size; k++) {
            double value = eigen.getEigenvalue(k).real;
            if (value < 0) {
                DMatrixRMaj vector = requireNonNull(eigen.getEigenVector(k));
                CommonOps_DDRM.multAddTransB(-value, vector, vector, clipped);
            }
        }
        double[][] valid = new double[size][size];
        double moved = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                valid[i][j] = clipped.get(i, j) / Math.sqrt(clipped.get(i, i) * clipped.get(j, j));
                valid[j][i] = valid[i][j];
                moved = Math.max(moved, Math.abs(valid[i][j] - values[i][j]));
            }
        }
        boolean close = moved
                <= rounding * Math.max(LEAST_MOVE_ALLOWED, MOVE_PER_ROOT_SIZE * Math.sqrt(size)) + EIGENVALUE_TOLERANCE;
        return close ? Optional.of(new Repair(valid, moved)) : Optional.empty();
    }

    /** Finds a conflict in a matrix that is not possible. */
    public static Conflict conflict(double[][] values) {
        int[] products = smallestConflict(values);
        List<Remedy> remedies = new ArrayList<>();
        if (products.length <= MOST_SEARCHED) {
            int[] removable = Arrays.stream(products)
                    .filter(i -> possible(submatrix(values, without(values.length, i, i))))
                    .toArray();
            for (int a = 0; a < removable.length; a++) {
                for (int b = 0; b < a; b++) {
                    remedies.add(range(values, removable[a], removable[b]));
                }
            }
        }
        return new Conflict(products, remedies);
    }

    /** Finds the first indefinite leading submatrix, then drops the products that its last one does not conflict with. */
    private static int[] smallestConflict(double[][] values) {
        int last = firstFailure(values, IntStream.range(0, values.length).toArray(), 0);
        double[] weight =
                solve(submatrix(values, IntStream.range(0, last).toArray()), Arrays.copyOf(values[last], last));
        int[] ranked = IntStream.concat(
                        IntStream.of(last),
                        IntStream.range(0, last)
                                .boxed()
                                .sorted(Comparator.comparingDouble(i -> -Math.abs(weight[i])))
                                .mapToInt(i -> i))
                .toArray();
        int[] products = Arrays.copyOf(ranked, firstFailure(values, ranked, 1) + 1);
        for (int k = products.length - 2; k > 0 && products.length <= MOST_REDUCED; k--) {
            int dropped = products[k];
            int[] fewer = Arrays.stream(products).filter(i -> i != dropped).toArray();
            products = possible(submatrix(values, fewer)) ? products : fewer;
        }
        Arrays.sort(products);
        return products;
    }

    /** The first position at which the products up to it are impossible; those up to {@code good} are known not to be. */
    private static int firstFailure(double[][] values, int[] order, int good) {
        int low = good;
        int high = order.length - 1;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (possible(submatrix(values, Arrays.copyOf(order, middle + 1)))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** The range of one correlation in which the partial correlation of i and j, given all others, is from -1 to 1. */
    private static Remedy range(double[][] values, int i, int j) {
        int[] others = without(values.length, i, j);
        double[] withI = Arrays.stream(others).mapToDouble(k -> values[i][k]).toArray();
        double[] withJ = Arrays.stream(others).mapToDouble(k -> values[j][k]).toArray();
        double[][] rest = submatrix(values, others);
        double[] explainI = solve(rest, withI);
        double left = (1 - Matrices.dot(explainI, withI)) * (1 - Matrices.dot(solve(rest, withJ), withJ));
        double common = Matrices.dot(explainI, withJ);
        double room = Math.sqrt(Math.max(0, left));
        return new Remedy(i, j, Math.max(-1, common - room), Math.min(1, common + room));
    }

    private static double[] solve(double[][] matrix, double[] right) {
        if (right.length == 0) {
            return right;
        }
        DMatrixRMaj lower = Matrices.factor(matrix);
        double[] solution = right.clone();
        TriangularSolver_DDRM.solveL(lower.data, solution, right.length);
        TriangularSolver_DDRM.solveTranL(lower.data, solution, right.length);
        return solution;
    }

    private static boolean possible(double[][] values, double allowance) {
        return Matrices.cholesky(values, allowance).isPresent();
    }

    private static int[] without(int size, int one, int other) {
        return IntStream.range(0, size).filter(k -> k != one && k != other).toArray();
    }

    private static double[][] submatrix(double[][] values, int[] kept) {
        return Arrays.stream(kept)
                .mapToObj(
                        i -> Arrays.stream(kept).mapToDouble(j -> values[i][j]).toArray())
                .toArray(double[][]::new);
    }
}
