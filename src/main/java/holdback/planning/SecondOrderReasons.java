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
        if (solved.timing() == SolvedProduct.Timing.TOO_LATE) {
            return Reason.TOO_LATE;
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
        if (solved.budgetBinds()) {
            return Reason.RATIONED;
        }
        return solved.timing() == SolvedProduct.Timing.AFTER_A_WAIT ? Reason.AFTER_WAIT : Reason.TOPPED_UP;
    }

    private static Reason notBought(SolvedProduct solved) {
        if (!solved.stockSuffices()) {
            return solved.money() > 0 ? Reason.PASSED_OVER : Reason.NO_MONEY;
        }
        if (solved.timing() == SolvedProduct.Timing.AFTER_A_WAIT
                && solved.supply().total() > 0) {
            return Reason.COVERED;
        }
        if (solved.terms().alreadyOrdered() > 0) {
            return Reason.ENOUGH;
        }
        return solved.product().terms().onHand() > 0 ? Reason.IN_STOCK : Reason.NO_DEMAND;
    }
}
