package holdback.planning;

/** The best plan at another total budget. {@code spend} is that of the order to place now. */
public record BudgetPoint(double budget, double profit, double singleOrderProfit, double spend, double left) {
    public double gainOverSingleOrder() {
        return profit - singleOrderProfit;
    }
}
