package holdback.model;

/** What one unit earns and costs. The second cost is infinite for a product that cannot be reordered. */
public record UnitEconomics(double price, double firstCost, double secondCost, double salvage, double shortagePenalty) {
    public UnitEconomics {
        Require.amount("price", price);
        Require.amount("shortage penalty", shortagePenalty);
        Require.that(firstCost > 0 && Double.isFinite(firstCost), "first cost", firstCost);
        Require.that(secondCost > 0, "second cost", secondCost);
        Require.that(
                Double.isFinite(salvage)
                        && salvage < Math.min(price + shortagePenalty, Math.min(firstCost, secondCost)),
                "salvage",
                salvage);
    }

    /** What meeting one unit of demand is worth: the sale, and the penalty avoided. */
    public double saleValue() {
        return price + shortagePenalty;
    }

    /** How much more a unit is worth sold than left over. */
    public double mismatchCost() {
        return saleValue() - salvage;
    }

    /** What a season brings in with this stock and this demand, of which some is lost, before the cost of the stock. */
    public double revenue(double stock, double demand, double lost) {
        double sold = demand - lost;
        return price * sold + salvage * (stock - sold) - shortagePenalty * (demand - sold);
    }

    /** The chance of covering demand at which one more unit, bought at this cost, breaks even. */
    public double criticalFractile(double cost) {
        return (saleValue() - cost) / mismatchCost();
    }
}
