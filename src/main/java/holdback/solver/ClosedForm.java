package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.model.UnitEconomics;

/**
 * Closed forms for one item whose reorder is limited only by a cap: the cases of an unlimited budget, and of a budget
 * for one product. The item is not reordered below one z, topped up to its target above that, and capped above another.
 */
final class ClosedForm {
    private final ProductProblem item;
    private final DemandDistribution distribution;
    private final double stock;
    private final double cap;
    private final double laterCost;
    private final double safetyFactor;
    private final double from;
    private final double to;

    /** @param price what a unit of money spent on the reorder forgoes elsewhere */
    ClosedForm(ProductProblem item, double order, double cap, double price) {
        this.item = item;
        this.cap = cap;
        distribution = item.distribution();
        stock = item.held() + order;
        laterCost = (1 + price) * item.laterCost();
        safetyFactor = item.reorderable() ? Math.max(-Normal.TAIL_CUTOFF, item.safetyFactor(laterCost)) : 0;
        double never = 2 * Normal.TAIL_CUTOFF;
        from = item.reorderable() && laterCost < item.economics().saleValue()
                ? distribution.reorderThreshold(stock, safetyFactor)
                : never;
        to = from < never && Double.isFinite(cap) ? distribution.reorderThreshold(stock + cap, safetyFactor) : never;
    }

    /** The best first order of an item that has {@code money} to itself, which may be infinite. */
    static Allocation solve(ProductProblem item, double money) {
        double most = Math.max(item.min(), Math.min(item.now().wanted(0), money / item.cost()));
        double order = item.reorderable()
                ? RootBracket.of(units -> slope(item, units, money), item.min(), most, 1e-10 * item.cost())
                        .point()
                : most;
        ClosedForm best = within(item, order, money);
        double price = best.laterReturn();
        if (order < item.max() && order * item.cost() >= money * (1 - 1e-12)) {
            price = Math.max(price, best.unitWorth() / item.cost() - 1);
        }
        return new Allocation(new double[] {order}, price);
    }

    static ClosedForm within(ProductProblem item, double order, double money) {
        double affordable =
                Math.max(0, money - order * item.cost()) / item.economics().secondCost();
        return new ClosedForm(item, order, item.reorderable() ? Math.min(item.laterMax(), affordable) : 0, 0);
    }

    private static double slope(ProductProblem item, double order, double money) {
        ClosedForm at = within(item, order, money);
        return at.unitWorth() - (1 + at.laterReturn()) * item.cost();
    }

    /** What one more unit in the first order brings: a likely sale, or a reorder saved. */
    double unitWorth() {
        UnitEconomics economics = item.economics();
        return economics.salvage() * Normal.below(from)
                + economics.mismatchCost() * distribution.stockoutChance(stock, from)
                + laterCost * Normal.above(from)
                + capWorth();
    }

    /** How fast {@link #unitWorth} falls with the order. */
    double curvature() {
        double density = distribution.densityBelow(stock, from);
        if (capped()) {
            density += distribution.densityBelow(stock + cap, 2 * Normal.TAIL_CUTOFF)
                    - distribution.densityBelow(stock + cap, to);
        }
        return item.economics().mismatchCost() * density;
    }

    double reorderChance() {
        return cap > 0 ? Normal.above(from) : 0;
    }

    double reorder() {
        double toTarget =
                distribution.targetBetween(safetyFactor, from, to) - stock * (Normal.above(from) - Normal.above(to));
        return cap > 0 ? Math.max(0, toTarget + (capped() ? cap * Normal.above(to) : 0)) : 0;
    }

    double lostSales() {
        if (cap == 0 || from >= Normal.TAIL_CUTOFF) {
            return distribution.lostSales(stock);
        }
        double lostSales =
                distribution.lostSalesBelow(stock, from) + distribution.lostSalesBetween(safetyFactor, from, to);
        return Math.max(
                0,
                capped()
                        ? lostSales + distribution.lostSales(stock + cap) - distribution.lostSalesBelow(stock + cap, to)
                        : lostSales);
    }

    /** What a unit of money held back earns, where money and not the supplier sets the cap. */
    private double laterReturn() {
        return cap < item.laterMax() ? Math.max(0, capWorth() / laterCost) : 0;
    }

    /** What one more unit of cap earns, net of its cost. */
    private double capWorth() {
        if (!capped()) {
            return 0;
        }
        UnitEconomics economics = item.economics();
        double stockoutChance = distribution.stockoutChance(stock + cap, 2 * Normal.TAIL_CUTOFF)
                - distribution.stockoutChance(stock + cap, to);
        return (economics.salvage() - laterCost) * Normal.above(to) + economics.mismatchCost() * stockoutChance;
    }

    private boolean capped() {
        return to < Normal.TAIL_CUTOFF;
    }
}
