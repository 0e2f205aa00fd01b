package holdback.planning;

import holdback.model.Budget;

/**
 * One budget's part in a plan.
 *
 * @param value what a further unit of this budget would earn
 */
public record BudgetPlan(
        Budget budget,
        int products,
        double firstSpend,
        double secondSpend,
        double spendNow,
        double profit,
        double value) {

    /** The relative rounding error in the cost of an order that spends the whole budget. */
    private static final double ROUNDING = 1e-11;

    /** The money that the first order leaves; with no limit, what the second order is expected to take. */
    public double holdback() {
        double left = budget.amount() - firstSpend;
        return Double.isInfinite(left) ? secondSpend : left > ROUNDING * budget.amount() ? left : 0;
    }
}
