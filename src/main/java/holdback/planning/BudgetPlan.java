package holdback.planning;

import holdback.model.Budget;
import java.util.List;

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

    static BudgetPlan of(Budget budget, List<PlanLine> lines, double value) {
        return new BudgetPlan(
                budget,
                lines.size(),
                lines.stream().mapToDouble(PlanLine::firstSpend).sum(),
                lines.stream().mapToDouble(PlanLine::secondSpend).sum(),
                lines.stream().mapToDouble(PlanLine::spendNow).sum(),
                lines.stream().mapToDouble(PlanLine::profit).sum(),
                value);
    }

    /** The money that the first order leaves; with no limit, what the second order is expected to take. */
    public double holdback() {
        double left = budget.amount() - firstSpend;
        return Double.isInfinite(left) ? secondSpend : left > ROUNDING * budget.amount() ? left : 0;
    }
}
