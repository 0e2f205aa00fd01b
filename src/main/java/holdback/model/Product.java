package holdback.model;

/** One line of the assortment. {@code budget} is the position of the budget that pays for it. */
public record Product(
        String sku,
        String name,
        String category,
        Demand demand,
        UnitEconomics economics,
        SupplyTerms terms,
        int budget) {

    public Product with(Demand changed) {
        return new Product(sku, name, category, changed, economics, terms, budget);
    }

    public Product with(UnitEconomics changed) {
        return new Product(sku, name, category, demand, changed, terms, budget);
    }

    public Product with(SupplyTerms changed) {
        return new Product(sku, name, category, demand, economics, changed, budget);
    }

    public Product inBudget(int changed) {
        return new Product(sku, name, category, demand, economics, terms, changed);
    }
}
