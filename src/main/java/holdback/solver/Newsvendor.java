package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.model.LotSizes;
import holdback.model.UnitEconomics;

/** One chance to buy an item, after which demand arrives: a newsvendor problem with stock in hand and limits. */
record Newsvendor(
        ProductProblem item,
        DemandDistribution distribution,
        double updatedMean,
        double held,
        double cost,
        double min,
        double max) {

    /** The best quantity when each unit of money spent forgoes {@code price} elsewhere. */
    double wanted(double price) {
        return wantedAtSafety(item.safetyFactor((1 + price) * cost));
    }

    double wantedAtSafety(double safetyFactor) {
        return Math.max(
                min, Math.min(max, distribution.units(updatedMean + distribution.residualSd() * safetyFactor) - held));
    }

    /** Expected profit from buying {@code units}, up to a constant. */
    double value(double units) {
        UnitEconomics economics = item.economics();
        return (economics.salvage() - cost) * units
                - economics.mismatchCost() * distribution.lostSales(held + units, updatedMean);
    }

    /** The best acceptable order at this price of money, given the best continuous one. Value is concave. */
    double bestLot(double wanted, double price) {
        LotSizes lots = item.lots();
        double below = Math.max(min, lots.atMost(wanted));
        double above = Math.min(max, lots.atLeast(wanted));
        if (above <= below) {
            return below;
        }
        return value(above) - value(below) > price * cost * (above - below) ? above : below;
    }

    /** The standard deviation of demand in units, near enough to choose step sizes by. */
    double spread() {
        return distribution.residualSd() * (distribution.logarithmic() ? Math.exp(updatedMean) : 1);
    }
}
