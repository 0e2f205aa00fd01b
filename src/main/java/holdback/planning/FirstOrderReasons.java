package holdback.planning;

import holdback.forecast.DemandDistribution;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;

/** Chooses the {@link Reason} for a first order. The thresholds choose words only, and move no quantity. */
final class FirstOrderReasons {
    /** Chances of a reorder from which it is called possible, worth planning for, and likely. */
    private static final double POSSIBLE = 0.05;

    private static final double FAIR_CHANCE = 0.2;
    private static final double LIKELY = 0.5;

    /** Ratios of the second cost to the first up to which a reorder is called cheap, and from which it is dear. */
    private static final double CHEAP_RATIO = 1.15;

    private static final double DEAR_RATIO = 1.25;

    /** Rounding is not given as the reason where it is a smaller share than this of the order, or of demand's SD. */
    private static final double NOTICEABLE_SHARE = 0.05;

    private FirstOrderReasons() {}

    static Reason of(SolvedProduct solved) {
        UnitEconomics economics = solved.product().economics();
        double commitment = solved.product().terms().commitment(solved.rounded());
        if (commitment > 0
                && solved.at(commitment)
                && solved.unrounded() <= commitment * (1 + SolvedProduct.TOLERANCE)) {
            return Reason.COMMITTED;
        }
        if (Math.min(economics.firstCost(), economics.secondCost()) >= economics.saleValue()) {
            return Reason.NO_MARGIN;
        }
        if (solved.atCap()) {
            return Reason.AT_MAX_FIRST;
        }
        return solved.smallestLotReason().orElseGet(() -> solved.order() == 0 ? notBought(solved) : bought(solved));
    }

    private static Reason notBought(SolvedProduct solved) {
        UnitEconomics economics = solved.product().economics();
        boolean stockSuffices = solved.stockSuffices();
        if (solved.product().terms().onHand() > 0 && (stockSuffices || !solved.budgetBinds())) {
            return Reason.IN_STOCK;
        }
        if (solved.reorderable()
                && solved.timing() == SolvedProduct.Timing.AT_ONCE
                && economics.secondCost() <= economics.firstCost()) {
            return Reason.WAIT;
        }
        if (solved.budgetBinds() && !stockSuffices && solved.reorderChance() < LIKELY) {
            return Reason.DROPPED;
        }
        return solved.reorderChance() > POSSIBLE ? Reason.WAIT_AND_SEE : Reason.NO_DEMAND;
    }

    private static Reason bought(SolvedProduct solved) {
        UnitEconomics economics = solved.product().economics();
        SupplyTerms terms = solved.product().terms();
        DemandDistribution demand = solved.distribution();
        if (!solved.reorderable()) {
            return Reason.ALL_NOW;
        }
        if (solved.timing() == SolvedProduct.Timing.TOO_LATE) {
            return Reason.ALL_NOW_TOO_LATE;
        }
        if (terms.maxSecond() < demand.sd() && solved.reorderChance() > POSSIBLE) {
            return Reason.REORDER_CAPPED;
        }
        if (solved.hasMoq()
                && Math.abs(solved.order() - solved.unrounded())
                        > terms.lots().pack() + NOTICEABLE_SHARE * demand.sd()) {
            return Reason.REORDER_MOQ;
        }
        if (solved.movedByPack() && terms.lots().pack() > NOTICEABLE_SHARE * solved.order()) {
            return Reason.PACKED;
        }
        if (solved.reorderChance() >= LIKELY && solved.timing() == SolvedProduct.Timing.AFTER_A_WAIT) {
            return Reason.COVERS_WAIT;
        }
        if (solved.reorderChance() >= LIKELY) {
            return economics.secondCost() <= CHEAP_RATIO * economics.firstCost() ? Reason.CHEAP : Reason.SHALLOW;
        }
        if (solved.reorderChance() >= FAIR_CHANCE) {
            return Reason.BALANCED;
        }
        if (economics.secondCost() >= Math.min(DEAR_RATIO * economics.firstCost(), economics.saleValue())) {
            return Reason.DEAR;
        }
        if (demand.updateSd() < demand.residualSd()) {
            return Reason.SURE;
        }
        return solved.budgetBinds() ? Reason.TIGHT : Reason.BALANCED;
    }
}
