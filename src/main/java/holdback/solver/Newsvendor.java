package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.model.LotSizes;
import holdback.model.UnitEconomics;

/** One chance to buy an item, after which demand arrives: a newsvendor problem with stock in hand and limits. */
record Newsvendor(
        ProductProblem product,
        DemandDistribution distribution,
        double updatedMean,
        double stock,
        double cost,
        double min,
        double max) {

    /** The best quantity when each unit of money spent forgoes {@code multiplier} elsewhere. */
    double quantity(double multiplier) {
        return quantityAtSafetyFactor(product.safetyFactor((1 + multiplier) * cost));
    }

    double quantityAtSafetyFactor(double safetyFactor) {
        return Math.max(min, Math.min(max, distribution.target(updatedMean, safetyFactor) - stock));
    }

    /** Expected profit from buying {@code units}, up to a constant. */
    double value(double units) {
        UnitEconomics economics = product.economics();
        return (economics.salvage() - cost) * units
                - economics.mismatchCost() * distribution.lostSales(stock + units, updatedMean);
    }

    /** The best acceptable order at this price of money, given the best continuous one. Value is concave. */
    double bestLot(double quantity, double multiplier) {
        LotSizes lots = product.lots();
        double below = Math.max(min, lots.atMost(quantity));
        double above = Math.min(max, lots.atLeast(quantity));
        if (above <= below) {
            return below;
        }
        return value(above) - value(below) > multiplier * cost * (above - below) ? above : below;
    }

    /** The standard deviation of demand in units, near enough to choose step sizes by. */
    double spread() {
        return distribution.residualSd() * distribution.unitsPerScore(distribution.units(updatedMean));
    }
}
