package holdback.planning;

import holdback.model.Product;

/**
 * One product's part in a plan. Sales, lost sales and profit are expectations for the whole season.
 *
 * @param orderNow the order to place now, which is one of {@code orders}
 * @param unrounded the same before rounding
 * @param spendNow its cost
 * @param forecast mean demand, updated by any signals
 * @param sd the standard deviation of demand, updated likewise
 */
public record PlanLine(
        Product product,
        SeasonOrders orders,
        double orderNow,
        double unrounded,
        double spendNow,
        double forecast,
        double sd,
        double sales,
        double lostSales,
        double profit,
        Reason reason) {

    public double firstOrder() {
        return orders.first();
    }

    public double reorderChance() {
        return orders.reorderChance();
    }

    /** Expected before the signals, and to be placed after them. */
    public double secondOrder() {
        return orders.second();
    }

    public double singleOrder() {
        return orders.single();
    }

    public double firstSpend() {
        return firstOrder() * product.economics().firstCost();
    }

    public double secondSpend() {
        return secondOrder() > 0 ? secondOrder() * product.economics().secondCost() : 0;
    }

    public double stock() {
        return product.terms().onHand() + firstOrder() + secondOrder();
    }

    public double leftover() {
        return Math.max(0, stock() - sales);
    }
}
