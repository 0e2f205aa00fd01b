package holdback.forecast;

import java.util.Arrays;

/** Sums of squares and products of past errors around the means of their cells, for an analysis of variance. */
final class SumsOfSquares {
    private int rows;
    private double degreesOfFreedom;
    private double actualSquares;
    private int pairs;
    private double pairDegreesOfFreedom;
    private double pairActualSquares;
    private double pairProducts;
    private double pairSignalSquares;

    /** Adds one cell: the rows of one category in one season. */
    void add(int[] cell, WinsorizedRatios actual, WinsorizedRatios signal) {
        rows += cell.length;
        degreesOfFreedom += cell.length - 1;
        actualSquares += products(cell, actual, actual);
        int[] paired = Arrays.stream(cell).filter(signal::has).toArray();
        pairs += paired.length;
        pairDegreesOfFreedom += Math.max(0, paired.length - 1);
        pairActualSquares += products(paired, actual, actual);
        pairProducts += products(paired, actual, signal);
        pairSignalSquares += products(paired, signal, signal);
    }

    /** Of the residuals: the variance of the actual's, the covariance of the two, and the variance of the signal's. */
    record Variances(double total, double shared, double signal) {}

    /** The estimates, as if {@code prior} had been seen in {@code weight} further rows. */
    Variances residual(Variances prior, double weight) {
        double total = shrink(actualSquares, degreesOfFreedom, prior.total(), weight);
        double paired = shrink(pairActualSquares, pairDegreesOfFreedom, prior.total(), weight);
        double scale = paired > 0 ? total / paired : 1;
        double signal = scale * shrink(pairSignalSquares, pairDegreesOfFreedom, prior.signal(), weight);
        double shared = scale * shrink(pairProducts, pairDegreesOfFreedom, prior.shared(), weight);
        return new Variances(total, Math.max(0, Math.min(shared, Math.min(total, signal))), signal);
    }

    int rows() {
        return rows;
    }

    int pairs() {
        return pairs;
    }

    double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    double pairDegreesOfFreedom() {
        return pairDegreesOfFreedom;
    }

    static double mean(int[] rows, WinsorizedRatios errors) {
        return Arrays.stream(rows)
                .mapToDouble(row -> errors.values()[row])
                .average()
                .orElse(0);
    }

    private static double shrink(double squares, double degreesOfFreedom, double prior, double weight) {
        return degreesOfFreedom + weight > 0 ? (squares + weight * prior) / (degreesOfFreedom + weight) : 0;
    }

    private static double products(int[] rows, WinsorizedRatios one, WinsorizedRatios other) {
        double meanOne = mean(rows, one);
        double meanOther = mean(rows, other);
        return Arrays.stream(rows)
                .mapToDouble(row -> (one.values()[row] - meanOne) * (other.values()[row] - meanOther))
                .sum();
    }
}
