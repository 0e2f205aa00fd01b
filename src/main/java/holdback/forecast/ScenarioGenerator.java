package holdback.forecast;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Samples the updated forecasts, whose density is Serel (2012), equation (19), with three means of variance reduction.
 * Their weighted total, which decides how tight money gets, is stratified. The residuals from the total come in antithetic
 * pairs, from a digitally shifted Sobol sequence in the leading dimensions. Each product's values are then replaced by
 * the normal strata of their ranks, as in a Latin hypercube.
 */
public final class ScenarioGenerator {
    /** Sobol points are no more even than random ones in their later dimensions, at these sample sizes. */
    private static final int QUASI_RANDOM_DIMENSIONS = 128;

    /** Bits in the index of a point, which allows a million antithetic pairs. */
    private static final int INDEX_BITS = 20;

    private static final double TWO_TO_32 = 0x1p32;

    private final DemandModel demandModel;
    private final NormalStrata strata;
    private final double[] perSd;
    private final float[][] shifts;

    /** {@code count} is a power of two. */
    public ScenarioGenerator(DemandModel demandModel, int count, long seed) {
        this.demandModel = demandModel;
        strata = NormalStrata.of(count);
        perSd = IntStream.range(0, demandModel.size())
                .mapToDouble(i -> demandModel.distribution(i).updateSd())
                .map(sd -> sd > 0 ? 1 / sd : 0)
                .toArray();
        shifts = new float[count / 2][];
        BayesianUpdate update = demandModel.update();
        SplittableRandom random = new SplittableRandom(seed);
        int[] scramble = random.ints(Math.min(QUASI_RANDOM_DIMENSIONS, update.dimension()))
                .toArray();
        long[] seeds = random.longs(shifts.length).toArray();
        Parallel.ranges(shifts.length, 4L * demandModel.size(), (from, to) -> {
            double[] normals = new double[update.dimension()];
            double[] shift = new double[demandModel.size()];
            for (int pair = from; pair < to; pair++) {
                fill(normals, pair, scramble, new SplittableRandom(seeds[pair]));
                update.draw(normals, shift);
                shifts[pair] = new float[shift.length];
                for (int i = 0; i < shift.length; i++) {
                    shifts[pair][i] = (float) (shift[i] * perSd[i]);
                }
            }
        });
    }

    /** Scenarios for the given products, stratified on the total of their scores under these weights. */
    public Scenarios forProducts(int[] products, double[] weights) {
        int size = products.length;
        double[] everyWeight = new double[demandModel.size()];
        for (int k = 0; k < size; k++) {
            everyWeight[products[k]] = weights[k];
        }
        double[] covariance = demandModel.update().covarianceWith(everyWeight);
        double variance = Matrices.dot(covariance, everyWeight);
        double perTotalSd = variance > 0 ? 1 / Math.sqrt(variance) : 0;
        double[] totalWeight = new double[size];
        double[] loading = new double[size];
        for (int k = 0; k < size; k++) {
            totalWeight[k] = weights[k] * demandModel.distribution(products[k]).updateSd() * perTotalSd;
            loading[k] = covariance[products[k]] * perTotalSd * perSd[products[k]];
        }
        float[][] z = new float[2 * shifts.length][];
        Parallel.ranges(shifts.length, 2L * size, (from, to) -> {
            for (int pair = from; pair < to; pair++) {
                float[] shift = shifts[pair];
                double total = 0;
                for (int k = 0; k < size; k++) {
                    total += totalWeight[k] * shift[products[k]];
                }
                float[] one = new float[size];
                float[] antithetic = new float[size];
                for (int k = 0; k < size; k++) {
                    double rest = shift[products[k]] - loading[k] * total;
                    one[k] = (float) (loading[k] * strata.mean(2 * pair) + rest);
                    antithetic[k] = (float) (loading[k] * strata.mean(2 * pair + 1) - rest);
                }
                z[2 * pair] = one;
                z[2 * pair + 1] = antithetic;
            }
        });
        strata.stratify(z);
        return demandModel
                .family()
                .scenarios(
                        z,
                        Arrays.stream(products)
                                .mapToObj(demandModel::distribution)
                                .toArray(DemandDistribution[]::new));
    }

    private static void fill(double[] normals, int pair, int[] scramble, SplittableRandom random) {
        int[] bits = scramble.clone();
        for (int rest = pair; rest != 0; rest &= rest - 1) {
            int[] direction = Sobol.DIRECTIONS[Integer.numberOfTrailingZeros(rest)];
            for (int d = 0; d < bits.length; d++) {
                bits[d] ^= direction[d];
            }
        }
        for (int d = 0; d < bits.length; d++) {
            normals[d] = Normal.roughQuantile((Integer.toUnsignedLong(bits[d]) + 0.5) / TWO_TO_32);
        }
        for (int d = scramble.length; d < normals.length; d++) {
            normals[d] = random.nextGaussian();
        }
    }

    /** The library's direction numbers, from which any thread can make any point. */
    private static final class Sobol {
        static final int[][] DIRECTIONS = new int[INDEX_BITS][QUASI_RANDOM_DIMENSIONS];

        static {
            SobolSequenceGenerator generator = new SobolSequenceGenerator(QUASI_RANDOM_DIMENSIONS);
            for (int bit = 0; bit < DIRECTIONS.length; bit++) {
                double[] point = generator.skipTo((2 << bit) - 1); // The Gray code of this index is the one bit.
                Arrays.setAll(DIRECTIONS[bit], d -> (int) (long) (point[d] * TWO_TO_32));
            }
        }
    }
}
