package holdback.solver;

import holdback.forecast.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Continues the search for a first order where kinks in the profit stall Newton's method. It runs {@link ShorRAlgorithm}
 * on each product's spend, with an exact penalty for leaving the limits or the budget.
 */
final class NonsmoothSearch {
    /** Demand with a smaller coefficient of variation than this is nearly certain. */
    private static final double NEARLY_CERTAIN_CV = 0.01;

    /** As a share of a product's money scale. The start is Newton's answer, so it is close. */
    private static final double FIRST_STEP = 0.02;

    /** The allowance of gradients grows with the dimension, as the r-algorithm's needs do. */
    private static final int BASE_GRADIENTS = 200;

    private static final int GRADIENTS_PER_PRODUCT = 40;

    /** Iterates oscillate about an active limit, so one within this share of the largest order is put on it. */
    private static final double AT_LIMIT = 1e-6;

    private final ProductProblem[] products;
    private final DerivativeEstimator estimator;
    private final double money;
    private final double[] maxOrder;
    private final double[] cost;
    private final int[] free;
    private final double penalty;

    /** @param maxOrder the largest order of each product */
    NonsmoothSearch(ProductProblem[] products, DerivativeEstimator estimator, double money, double[] maxOrder) {
        this.products = products;
        this.estimator = estimator;
        this.money = money;
        this.maxOrder = maxOrder;
        cost = Arrays.stream(products).mapToDouble(ProductProblem::cost).toArray();
        free = IntStream.range(0, products.length)
                .filter(i -> maxOrder[i] > products[i].min())
                .toArray();
        penalty = 1
                + Arrays.stream(products)
                        .map(ProductProblem::economics)
                        .mapToDouble(e ->
                                Math.max(e.saleValue(), e.mismatchCost()) / Math.min(e.firstCost(), e.secondCost()))
                        .max()
                        .orElseThrow();
    }

    /** A reorder of nearly certain demand is the same in every scenario, so its kink does not average out. */
    static boolean kinksAreLikely(ProductProblem[] products) {
        return Arrays.stream(products)
                .anyMatch(product -> product.reorderable()
                        && product.distribution().sd()
                                < NEARLY_CERTAIN_CV * product.distribution().mean());
    }

    /** The order found, which is inside the limits but may be slightly over the budget. */
    double[] from(double[] order, double tolerance) {
        double[] start =
                Arrays.stream(free).mapToDouble(i -> cost[i] * order[i]).toArray();
        double stepSize = FIRST_STEP
                * Arrays.stream(products)
                        .mapToDouble(ProductProblem::moneyScale)
                        .average()
                        .orElseThrow();
        double[] found = units(ShorRAlgorithm.maximise(
                this::gradient, start, stepSize, tolerance, BASE_GRADIENTS + GRADIENTS_PER_PRODUCT * free.length));
        for (int i : free) {

            if (found[i] - products[i].min() < AT_LIMIT * maxOrder[i]) {
                found[i] = products[i].min();
            } else if (found[i] > (1 - AT_LIMIT) * maxOrder[i]) {
                found[i] = maxOrder[i];
            }
        }
        return found;
    }

    private double[] gradient(double[] spends) {
        double[] inside = units(spends);
        double left = money - Matrices.dot(cost, inside);
        Derivatives derivatives = estimator.at(inside, left);
        double overspent = left < 0 ? derivatives.multiplier() - penalty : 0;
        return IntStream.range(0, free.length)
                .mapToDouble(k -> {
                    int i = free[k];
                    double outside = spends[k] / cost[i] - inside[i];
                    return outside == 0
                            ? derivatives.gradient()[i] / cost[i] + overspent
                            : Math.copySign(2 * penalty, -outside);
                })
                .toArray();
    }

    private double[] units(double[] spends) {
        double[] units =
                Arrays.stream(products).mapToDouble(ProductProblem::min).toArray();
        for (int k = 0; k < free.length; k++) {
            units[free[k]] = Math.max(units[free[k]], Math.min(maxOrder[free[k]], spends[k] / cost[free[k]]));
        }
        return units;
    }
}
