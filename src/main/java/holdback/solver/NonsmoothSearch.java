package holdback.solver;

import holdback.forecast.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Carries the search for a first order on where Newton's method stops short: along kinks in the profit. It works in
 * units of money, with a penalty for leaving the limits or the budget that is steeper than any profit.
 */
final class NonsmoothSearch {
    private final ProductProblem[] products;
    private final DerivativeEstimator estimator;
    private final double money;
    private final double[] maxOrder;
    private final double[] cost;
    private final int[] free;
    private final double penalty;

    /** @param maxOrder the largest order of each item */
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

    /** A reorder of all but certain demand is the same in every scenario, so its kink does not average out. */
    static boolean kinksAreLikely(ProductProblem[] products) {
        return Arrays.stream(products)
                .anyMatch(product -> product.reorderable()
                        && product.distribution().sd()
                                < 0.01 * product.distribution().mean());
    }

    /** The order found, which is inside the limits but may be a hair over the budget. */
    double[] from(double[] order, double tolerance) {
        double[] start =
                Arrays.stream(free).mapToDouble(i -> cost[i] * order[i]).toArray();
        double stepSize = 0.02
                * Arrays.stream(products)
                        .mapToDouble(ProductProblem::moneyScale)
                        .average()
                        .orElseThrow();
        double[] found =
                units(ShorRAlgorithm.maximise(this::gradient, start, stepSize, tolerance, 200 + 40 * free.length));
        for (int i : free) {
            // The search hovers around a limit, and never quite lands on it.
            if (found[i] - products[i].min() < 1e-6 * maxOrder[i]) {
                found[i] = products[i].min();
            } else if (found[i] > (1 - 1e-6) * maxOrder[i]) {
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
