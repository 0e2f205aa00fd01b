package holdback.solver;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * What an order leads to on average, for each product, when the second order is then chosen well.
 *
 * @param lostSales demand that goes unmet
 */
public record ExpectedOutcome(double[] reorderChance, double[] reorder, double[] lostSales, double[] profit) {
    static ExpectedOutcome zero(int size) {
        return new ExpectedOutcome(new double[size], new double[size], new double[size], new double[size]);
    }

    public double totalProfit() {
        return Arrays.stream(profit).sum();
    }

    /** Adds {@code weight} times the other's figures, its k-th product to this one's {@code place(k)}-th. */
    void add(ExpectedOutcome other, double weight, IntUnaryOperator place) {
        for (int k = 0; k < other.profit.length; k++) {
            int i = place.applyAsInt(k);
            reorderChance[i] += weight * other.reorderChance[k];
            reorder[i] += weight * other.reorder[k];
            lostSales[i] += weight * other.lostSales[k];
            profit[i] += weight * other.profit[k];
        }
    }
}
