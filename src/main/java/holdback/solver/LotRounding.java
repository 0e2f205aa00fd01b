package holdback.solver;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Rounds a continuous order to neighbouring lots within the money, by a quadratic model of the profit that this loses. */
final class LotRounding {
    /** The marginal value falls by the mismatch cost over about this many SDs of demand, which gives the curvature. */
    private static final double DEMAND_RANGE_IN_SDS = 6;

    /** An order within this relative error of the money spends all of it. */
    private static final double ROUNDING = 1e-9;

    private LotRounding() {}

    /** @param multiplier the budget's at the continuous order, which is profit's slope there if all the money is spent */
    static double[] nearest(BudgetSubproblem subproblem, double[] order, double multiplier, double money) {
        double slope = subproblem.spend(order) >= money * (1 - ROUNDING) ? multiplier : 0;
        LotOptions[] optionSets = new LotOptions[order.length];
        Arrays.setAll(optionSets, i -> options(subproblem.productsInLots()[i], order[i], slope));
        return Knapsack.fill(optionSets, money, 0).units();
    }

    private static LotOptions options(ProductProblem product, double near, double slope) {
        double below = Math.max(product.min(), product.lots().atMost(near));
        double above = Math.max(below, Math.min(product.max(), product.lots().atLeast(near)));
        double curvature = product.economics().mismatchCost()
                / (DEMAND_RANGE_IN_SDS * product.distribution().sd()
                        + product.lots().pack());
        double[] units = DoubleStream.of(product.min(), below, above).distinct().toArray();
        return new LotOptions.Quantities(units)
                .valued(product.cost(), x -> (x - near) * (slope * product.cost() - curvature * (x - near)));
    }
}
