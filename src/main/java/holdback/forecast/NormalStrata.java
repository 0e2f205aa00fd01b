package holdback.forecast;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The standard normal cut into equally likely strata, each represented by its mean. */
final class NormalStrata {
    private static final Map<Integer, NormalStrata> BY_COUNT = new ConcurrentHashMap<>();

    /** Products that are ranked together, so that a scenario's memory is read once for all of them. */
    private static final int BLOCK = 16;

    private final float[] means;

    private NormalStrata(int count) {
        means = new float[count];
        double below = 0;
        for (int k = 0; k < count; k++) {
            double above = Normal.density(Normal.quantile((k + 1.0) / count));
            means[k] = (float) (count * (below - above));
            below = above;
        }
    }

    static NormalStrata of(int count) {
        return BY_COUNT.computeIfAbsent(count, NormalStrata::new);
    }

    double mean(int stratum) {
        return means[stratum];
    }

    /** Replaces each product's values in {@code z} by the strata of their ranks. */
    void stratify(float[][] z) {
        int size = z[0].length;

        Parallel.ranges(size, 4L * z.length, (from, to) -> {
            Ranker ranker = new Ranker(z.length);
            float[][] values = new float[BLOCK][z.length];

            for (int first = from; first < to; first += BLOCK) {
                int width = Math.min(BLOCK, to - first);
                for (int s = 0; s < z.length; s++) {
                    for (int k = 0; k < width; k++) {
                        values[k][s] = z[s][first + k];
                    }
                }
                for (int k = 0; k < width; k++) {
                    int[] order = ranker.order(values[k]);
                    for (int rank = 0; rank < order.length; rank++) {
                        values[k][order[rank]] = means[rank];
                    }
                }
                scatter(values, z, first, width);
            }
        });
    }

    private static void scatter(float[][] columns, float[][] rows, int first, int width) {
        for (int s = 0; s < rows.length; s++) {
            for (int k = 0; k < width; k++) {
                rows[s][first + k] = columns[k][s];
            }
        }
    }

    /** Sorts roughly normal values in linear time: into narrow buckets, and by insertion within those. */
    private static final class Ranker {
        /** Buckets cover this many SDs each way. The few values beyond share the outer buckets. */
        private static final float SPAN = 3.5f;

        private final int[] order;
        private final int[] bucket;
        private final int[] start;

        Ranker(int count) {
            order = new int[count];
            bucket = new int[count];
            start = new int[2 * count + 1];
        }

        int[] order(float[] values) {
            int buckets = start.length - 1;
            float perUnit = buckets / (2 * SPAN);
            Arrays.fill(start, 0);
            for (int s = 0; s < values.length; s++) {
                bucket[s] = Math.max(0, Math.min(buckets - 1, (int) ((values[s] + SPAN) * perUnit)));
                start[bucket[s] + 1]++;
            }
            int before = 0;
            for (int b = 0; b < buckets; b++) {
                before += start[b];
                start[b] = before;
            }
            for (int s = 0; s < values.length; s++) {
                order[start[bucket[s]]++] = s;
            }
            for (int rank = 1; rank < order.length; rank++) {
                int moving = order[rank];
                int to = rank;
                for (; to > 0 && values[order[to - 1]] > values[moving]; to--) {
                    order[to] = order[to - 1];
                }
                order[to] = moving;
            }
            return order;
        }
    }
}
