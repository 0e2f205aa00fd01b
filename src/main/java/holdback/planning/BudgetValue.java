package holdback.planning;

import holdback.model.Assortment;
import holdback.model.Budget;
import holdback.model.PlanRequest;
import holdback.solver.Decision;
import holdback.solver.Solver;
import java.util.List;
import java.util.OptionalDouble;

/** What more money would earn, or the same money in one budget. */
final class BudgetValue {
    /** A smaller share of the budget than this is too small a step for the difference of two solves to resolve. */
    private static final double SMALLEST_STEP = 0.002;

    private BudgetValue() {}

    /**
     * What this much more in the plan's marginal budget would earn, before rounding.
     *
     * @param unchanged the quick problem's own optimum at the present budget
     */
    static double ofMore(Baseline baseline, Decision unchanged, double amount) {
        StageProblem problem = baseline.problem();
        BudgetPlan marginal = baseline.plan().marginalBudget();
        int budget = baseline.plan().budgetPlans().indexOf(marginal);
        double usable = Math.max(0, amount - problem.overspent(budget));
        double[] money = problem.money();
        if (usable < SMALLEST_STEP * money[budget]) {
            return usable * marginal.value();
        }
        double[] more = money.clone();
        more[budget] += usable;
        Solver solver = problem.solver();
        double[] order = solver.decide(more, unchanged.unrounded()).unrounded();
        double before = solver.expectUnrounded(unchanged.unrounded(), money).totalProfit();
        return Math.max(0, solver.expectUnrounded(order, more).totalProfit() - before);
    }

    /** What one shared budget would earn over the groups' own; empty if there are no groups. */
    static OptionalDouble ofPooling(Plan plan) {
        if (!plan.hasBudgetGroups()) {
            return OptionalDouble.empty();
        }
        Assortment pooled = plan.assortment()
                .withProducts(product -> product.inBudget(0))
                .withBudgets(List.of(Budget.main(plan.budget())));
        Plan together = new Planner(new PlanRequest(pooled, plan.stage()), Progress.SILENT).plan();
        return OptionalDouble.of(Math.max(0, together.profit() - plan.profit()));
    }
}
