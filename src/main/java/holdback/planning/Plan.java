package holdback.planning;

import holdback.model.Assortment;
import holdback.model.PlanRequest;
import holdback.model.Stage;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * What to order now, and what that is expected to bring.
 *
 * @param profitError the standard error of the expected profit
 * @param unroundedProfit the profit of the continuous optimum, where packs or MOQs keep the plan from it
 * @param myOrderProfit the profit of the planner's own first order, on the same scenarios
 */
public record Plan(
        PlanRequest request,
        List<PlanLine> lines,
        List<BudgetPlan> budgetPlans,
        double profitError,
        double singleOrderProfit,
        OptionalDouble unroundedProfit,
        OptionalDouble myOrderProfit) {

    public boolean afterSignals() {
        return request.signals().isPresent();
    }

    public Stage stage() {
        return request.stage();
    }

    public Assortment assortment() {
        return request.assortment();
    }

    /** All budgets together; infinite if any is unlimited. */
    public double budget() {
        return assortment().totalBudget();
    }

    public double firstSpend() {
        return budgetPlans.stream().mapToDouble(BudgetPlan::firstSpend).sum();
    }

    public double holdback() {
        return budgetPlans.stream().mapToDouble(BudgetPlan::holdback).sum();
    }

    public double secondSpend() {
        return budgetPlans.stream().mapToDouble(BudgetPlan::secondSpend).sum();
    }

    /** The cost of the order to place now. */
    public double spendNow() {
        return budgetPlans.stream().mapToDouble(BudgetPlan::spendNow).sum();
    }

    public double profit() {
        return budgetPlans.stream().mapToDouble(BudgetPlan::profit).sum();
    }

    public double total(ToDoubleFunction<PlanLine> figure) {
        return lines.stream().mapToDouble(figure).sum();
    }

    /** The budget that further money is taken to go to: the main one if it has products, or else the most rewarding. */
    public BudgetPlan marginalBudget() {
        return budgetPlans.get(0).products() > 0
                ? budgetPlans.get(0)
                : Collections.max(budgetPlans, Comparator.comparingDouble(BudgetPlan::value));
    }
}
