package holdback.solver;

/** Expected results on fresh scenarios, and the standard error of their total profit. */
public record ProfitEstimate(ExpectedOutcome expected, double profitError) {}
