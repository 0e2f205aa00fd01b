package holdback.planning;

import holdback.model.Product;

/**
 * One product's part in a plan. After signals, the first order is the one placed and the second order is certain.
 *
 * @param unrounded the order to place now, before rounding
 * @param secondOrder expected before the signals, and to be placed after them
 * @param forecast mean demand, updated by any signals
 * @param sd the standard deviation of demand, updated likewise
 */
public record PlanLine(
        Product product,
        double firstOrder,
        double unrounded,
        double reorderChance,
        double secondOrder,
        double singleOrder,
        double forecast,
        double sd,
        double sales,
        double lostSales,
        double profit,
        Reason reason) {

    public double firstSpend() {
        return firstOrder * product.economics().firstCost();
    }

    public double secondSpend() {
        return secondOrder > 0 ? secondOrder * product.economics().secondCost() : 0;
    }

    public double stock() {
        return product.terms().onHand() + firstOrder + secondOrder;
    }

    public double leftover() {
        return Math.max(0, stock() - sales);
    }
}
