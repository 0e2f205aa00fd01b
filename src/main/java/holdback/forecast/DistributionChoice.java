package holdback.forecast;

import holdback.model.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Chooses between normal and lognormal by maximum likelihood. Zero sales are censored at half a unit. */
final class DistributionChoice {
    /** A floor on the likelihood of a zero, so that one product that never reached the shops rules out neither model. */
    private static final double LEAST_CHANCE_OF_ZERO = 1e-4;

    /** Keeps the likelihood finite where all ratios are equal. */
    private static final double LEAST_SD = 1e-9;

    private DistributionChoice() {}

    static Distribution of(List<PastProduct> past) {
        return logLikelihood(past, true) > logLikelihood(past, false) ? Distribution.LOGNORMAL : Distribution.NORMAL;
    }

    private static double logLikelihood(List<PastProduct> past, boolean logs) {
        DoubleUnaryOperator score = ratio -> logs ? Math.log(ratio) : ratio;
        double[] scores = past.stream()
                .filter(row -> row.actual() > 0)
                .mapToDouble(row -> score.applyAsDouble(row.actual() / row.forecast()))
                .toArray();
        double mean = Arrays.stream(scores).average().orElse(0);
        double sd = Math.sqrt(Arrays.stream(scores)
                        .map(x -> (x - mean) * (x - mean))
                        .average()
                        .orElse(0))
                + LEAST_SD;
        double sold = Arrays.stream(scores)
                .map(x -> -0.5 * Math.pow((x - mean) / sd, 2) - Math.log(sd) - (logs ? x : 0))
                .sum();
        return sold
                + past.stream()
                        .filter(row -> row.actual() == 0)
                        .mapToDouble(row -> Math.log(LEAST_CHANCE_OF_ZERO
                                + Normal.below((score.applyAsDouble(0.5 / row.forecast()) - mean) / sd)))
                        .sum();
    }
}
