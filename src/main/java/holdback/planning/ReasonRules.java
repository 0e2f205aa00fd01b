package holdback.planning;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.model.LotSizes;
import holdback.model.Product;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import java.util.Optional;

/** Finds each product's {@link Reason}. */
final class ReasonRules {
    /** @param moneyBinds whether a further unit of the product's budget would earn anything */
    record Facts(
            Product product,
            DemandDistribution distribution,
            boolean rounded,
            double order,
            double unrounded,
            double reorderChance,
            boolean moneyBinds,
            boolean anyMoneyLeft) {

        boolean at(double limit) {
            return Math.abs(order - limit) <= 1e-9 * (1 + order);
        }

        boolean atCap(double cap) {
            double reachable = rounded ? product.terms().lots().atMost(cap) : cap;
            return at(reachable) && unrounded >= reachable * (1 - 1e-9) && (cap == 0 || reachable > 0);
        }

        /** Whether this much stock makes a further unit at this cost a losing bet, whatever the budget. */
        boolean covered(double stock, double cost) {
            double safetyFactor = Normal.quantile(product.economics().criticalFractile(cost));
            return distribution.units(distribution.scoreMean() + distribution.totalSd() * safetyFactor)
                    <= stock + (rounded ? 1 : 1e-9);
        }

        boolean hasMoq() {
            return rounded
                    && product.terms().lots().least() > product.terms().lots().pack();
        }

        boolean packed() {
            return rounded && product.terms().lots().pack() > 1 && Math.abs(order - unrounded) >= 1;
        }
    }

    private ReasonRules() {}

    static Reason first(Facts facts) {
        UnitEconomics economics = facts.product().economics();
        SupplyTerms terms = facts.product().terms();
        double commitment = terms.commitment(facts.rounded());
        if (commitment > 0 && facts.at(commitment) && facts.unrounded() <= commitment * (1 + 1e-9)) {
            return Reason.COMMITTED;
        }
        if (Math.min(economics.firstCost(), economics.secondCost()) >= economics.saleValue()) {
            return Reason.NO_MARGIN;
        }
        if (facts.atCap(terms.maxFirst())) {
            return Reason.AT_MAX_FIRST;
        }
        return lots(facts).orElseGet(() -> facts.order() == 0 ? noneFirst(facts) : someFirst(facts));
    }

    static Reason second(Facts facts, double ordered) {
        UnitEconomics economics = facts.product().economics();
        SupplyTerms terms = facts.product().terms();
        if (!reorderable(facts)) {
            return Reason.NO_REORDER;
        }
        if (economics.secondCost() >= economics.saleValue()) {
            return Reason.NO_MARGIN;
        }
        if (facts.atCap(terms.maxSecond())) {
            return Reason.AT_MAX_SECOND;
        }
        return lots(facts).orElseGet(() -> {
            if (facts.order() > 0) {
                return facts.packed() ? Reason.PACKED : facts.moneyBinds() ? Reason.RATIONED : Reason.TOPPED_UP;
            }
            if (facts.covered(terms.onHand() + ordered, economics.secondCost())) {
                return ordered > 0 ? Reason.ENOUGH : terms.onHand() > 0 ? Reason.IN_STOCK : Reason.NO_DEMAND;
            }
            return facts.anyMoneyLeft() ? Reason.PASSED_OVER : Reason.NO_MONEY;
        });
    }

    private static Optional<Reason> lots(Facts facts) {
        LotSizes lots = facts.product().terms().lots();
        if (facts.hasMoq() && facts.at(lots.least()) && facts.unrounded() < lots.least()) {
            return Optional.of(Reason.LIFTED);
        }
        if (facts.rounded() && lots.least() > 1 && facts.order() == 0 && facts.unrounded() >= 0.5) {
            return Optional.of(facts.hasMoq() ? Reason.UNDER_MOQ : Reason.UNDER_PACK);
        }
        return Optional.empty();
    }

    private static Reason noneFirst(Facts facts) {
        UnitEconomics economics = facts.product().economics();
        double onHand = facts.product().terms().onHand();
        boolean covered = facts.covered(onHand, economics.firstCost());
        if (onHand > 0 && (covered || !facts.moneyBinds())) {
            return Reason.IN_STOCK;
        }
        if (reorderable(facts) && economics.secondCost() <= economics.firstCost()) {
            return Reason.WAIT;
        }
        if (facts.moneyBinds() && !covered && facts.reorderChance() < 0.5) {
            return Reason.DROPPED;
        }
        return facts.reorderChance() > 0.05 ? Reason.WAIT_AND_SEE : Reason.NO_DEMAND;
    }

    private static Reason someFirst(Facts facts) {
        UnitEconomics economics = facts.product().economics();
        SupplyTerms terms = facts.product().terms();
        if (!reorderable(facts)) {
            return Reason.ALL_NOW;
        }
        if (terms.maxSecond() < facts.distribution().sd() && facts.reorderChance() > 0.05) {
            return Reason.REORDER_CAPPED;
        }
        if (facts.hasMoq()
                && Math.abs(facts.order() - facts.unrounded())
                        > terms.lots().pack() + 0.05 * facts.distribution().sd()) {
            return Reason.REORDER_MOQ;
        }
        if (facts.packed() && terms.lots().pack() > 0.05 * facts.order()) {
            return Reason.PACKED;
        }
        if (facts.reorderChance() >= 0.5) {
            return economics.secondCost() <= 1.15 * economics.firstCost() ? Reason.CHEAP : Reason.SHALLOW;
        }
        if (facts.reorderChance() >= 0.2) {
            return Reason.BALANCED;
        }
        if (economics.secondCost() >= Math.min(1.25 * economics.firstCost(), economics.saleValue())) {
            return Reason.DEAR;
        }
        if (facts.distribution().updateSd() < facts.distribution().residualSd()) {
            return Reason.SURE;
        }
        return facts.moneyBinds() ? Reason.TIGHT : Reason.BALANCED;
    }

    private static boolean reorderable(Facts facts) {
        SupplyTerms terms = facts.product().terms();
        double most = facts.rounded() ? terms.lots().atMost(terms.maxSecond()) : terms.maxSecond();
        return most > 0 && Double.isFinite(facts.product().economics().secondCost());
    }
}
