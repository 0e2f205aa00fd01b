package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.model.LotSizes;
import holdback.model.Product;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;

/**
 * A product as the solver sees it: an order to place now, and perhaps one more after the signals.
 *
 * @param held stock that is there before the order
 * @param laterMax the largest reorder; 0 when none is possible or none could pay
 */
record ProductProblem(
        UnitEconomics economics,
        DemandDistribution distribution,
        double cost,
        double held,
        double min,
        double max,
        double laterMax,
        LotSizes lots) {

    static ProductProblem beforeSignals(Product product, DemandDistribution distribution) {
        UnitEconomics economics = product.economics();
        SupplyTerms terms = product.terms();
        double laterMax = economics.secondCost() < economics.saleValue() ? terms.maxSecond() : 0;
        return new ProductProblem(
                economics,
                laterMax > 0 ? distribution : distribution.withoutUpdate(),
                economics.firstCost(),
                terms.onHand(),
                terms.minFirst(),
                terms.maxFirst(),
                laterMax,
                terms.lots());
    }

    /** Once signals are in, the second order is the one to place now, and nothing follows it. */
    static ProductProblem afterSignals(Product product, DemandDistribution distribution, double ordered) {
        UnitEconomics economics = product.economics();
        SupplyTerms terms = product.terms();
        boolean possible = Double.isFinite(economics.secondCost());
        double cost = possible ? economics.secondCost() : economics.firstCost();
        return new ProductProblem(
                economics,
                distribution,
                cost,
                terms.onHand() + ordered,
                0,
                possible ? terms.maxSecond() : 0,
                0,
                terms.lots());
    }

    /** The same item with its limits drawn in to orders that the supplier accepts. */
    ProductProblem inLots() {
        double later = lots.atMost(laterMax);
        return new ProductProblem(
                economics,
                later > 0 ? distribution : distribution.withoutUpdate(),
                cost,
                held,
                lots.atLeast(min),
                lots.atMost(max),
                later,
                lots);
    }

    boolean reorderable() {
        return laterMax > 0;
    }

    /** The second cost, or 0 where there is no reorder to pay for. */
    double laterCost() {
        return reorderable() ? economics.secondCost() : 0;
    }

    /** How many remaining SDs above the centre to stock, when a unit costs this much. */
    double safetyFactor(double unitCost) {
        return Normal.quantile(economics.criticalFractile(unitCost));
    }

    /** The same for the reorder at a price of money, near enough for tables. */
    double laterSafety(double price) {
        return Normal.roughQuantile(economics.criticalFractile((1 + price) * economics.secondCost()));
    }

    /** The order to place now, for a buyer who will not reorder. */
    Newsvendor now() {
        return new Newsvendor(this, distribution.withoutUpdate(), distribution.scoreMean(), held, cost, min, max);
    }

    /** The reorder on top of {@code order}, once the signals have revealed z. */
    Newsvendor later(double order, double z) {
        return new Newsvendor(
                this, distribution, distribution.updatedMean(z), held + order, economics.secondCost(), 0, laterMax);
    }

    /** Expected profit, given the expected reorder and the expected demand that goes unmet. */
    double profit(double order, double reorder, double lostSales) {
        double stock = held + order + reorder;
        double sales = distribution.lostSales(0) - lostSales;
        return economics.price() * sales
                + economics.salvage() * (stock - sales)
                - economics.shortagePenalty() * lostSales
                - cost * order
                - laterCost() * reorder;
    }

    /** The money at stake in this item: a yardstick for tolerances. */
    double stake() {
        return cost * (distribution.mean() + distribution.sd());
    }

    /** Roughly the profit that reordering in lots loses: the curvature of profit times a lot's squared error. */
    double lotLoss() {
        double lot = lots.least();
        double spread = distribution.sd() * distribution.residualSd() / distribution.totalSd();
        return reorderable() ? economics.mismatchCost() * lot * Math.min(0.25, lot / (100 * spread)) : 0;
    }
}
