package holdback.planning;

import holdback.model.UnitEconomics;

/** Chooses the {@link Reason} for a second order. */
final class SecondOrderReasons {
    private SecondOrderReasons() {}

    static Reason of(SolvedProduct solved) {
        UnitEconomics economics = solved.product().economics();
        if (!solved.reorderable()) {
            return Reason.NO_REORDER;
        }
        if (economics.secondCost() >= economics.saleValue()) {
            return Reason.NO_MARGIN;
        }
        if (solved.atCap()) {
            return Reason.AT_MAX_SECOND;
        }
        return solved.smallestLotReason().orElseGet(() -> solved.order() > 0 ? bought(solved) : notBought(solved));
    }

    private static Reason bought(SolvedProduct solved) {
        if (solved.movedByPack()) {
            return Reason.PACKED;
        }
        return solved.budgetBinds() ? Reason.RATIONED : Reason.TOPPED_UP;
    }

    private static Reason notBought(SolvedProduct solved) {
        if (!solved.stockSuffices()) {
            return solved.money() > 0 ? Reason.PASSED_OVER : Reason.NO_MONEY;
        }
        if (solved.terms().alreadyOrdered() > 0) {
            return Reason.ENOUGH;
        }
        return solved.product().terms().onHand() > 0 ? Reason.IN_STOCK : Reason.NO_DEMAND;
    }
}
