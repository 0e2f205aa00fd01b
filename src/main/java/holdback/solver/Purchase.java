package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Normal;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Shares money among offers that nothing follows: the single order, and the second order. */
final class Purchase {
    private static final int MOST_RECENTRINGS = 8;

    private Purchase() {}

    /** The exact optimum in fractions of units: every offer is bought down to the same marginal return. */
    static Allocation continuous(Offer[] offers, double money) {
        double highest = 0;
        for (Offer offer : offers) {
            highest = Math.max(highest, offer.item().economics().saleValue() / offer.cost());
        }
        Crossing crossing = Crossing.of(price -> spend(offers, price) - money, 0, highest, 1e-11 * money);
        double[] units = new double[offers.length];
        Arrays.setAll(units, i -> crossing.blend(offers[i].wanted(crossing.low()), offers[i].wanted(crossing.high())));
        // Where no money is left to share, a range of prices fits; a further unit earns the least of them.
        return new Allocation(units, Math.min(crossing.point(), bestReturn(offers, units)));
    }

    /** The best orders in lots, searched around {@code near} and then around each better answer. */
    static Allocation refined(Offer[] offers, double money, double[] near, int beam) {
        Allocation best = inLots(offers, money, near, beam);
        for (int round = 0; round < MOST_RECENTRINGS && beam > 0; round++) {
            Allocation next = inLots(offers, money, best.units(), beam);
            if (value(offers, next.units()) <= value(offers, best.units())) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** Orders in lots from one search around {@code near}. See {@link Knapsack} for the beam. */
    static Allocation inLots(Offer[] offers, double money, double[] near, int beam) {
        double[] ideal = new double[offers.length];
        Arrays.setAll(ideal, i -> offers[i].max() > 0 ? offers[i].bestLot(offers[i].wanted(0), 0) : 0);
        return inLots(offers, money, near, ideal, beam);
    }

    /** The same, given each offer's best order when money is no object. */
    static Allocation inLots(Offer[] offers, double money, double[] near, double[] ideal, int beam) {
        if (Knapsack.fits(spend(offers, ideal), money)) {
            return new Allocation(ideal, 0);
        }
        // A wide beam is for an order that will be placed, which is worth long menus too where the offers are few.
        int listed = Math.max(Menu.SHORT_LIST, Math.min(beam / 2, 8 * beam / offers.length));
        Menu[] menus = new Menu[offers.length];
        for (int i = 0; i < offers.length; i++) {
            Offer offer = offers[i];
            menus[i] = ideal[i] == offer.min()
                    ? Menu.only(ideal[i], offer.cost())
                    : Menu.around(offer.item().lots(), near[i], offer.min(), ideal[i], offer.spread(), listed)
                            .valued(offer.cost(), offer::value);
        }
        Allocation chosen = Knapsack.fill(menus, money, beam);
        topUp(offers, money, chosen.units(), ideal);
        return chosen;
    }

    /** Menus skip quantities, so what money is left goes to the offer that gains most from it. */
    private static void topUp(Offer[] offers, double money, double[] units, double[] ideal) {
        double left = money - spend(offers, units);
        int best = -1;
        double bestUnits = 0;
        double bestGain = 0;
        for (int i = 0; i < offers.length; i++) {
            Offer offer = offers[i];
            if (units[i] < ideal[i] && offer.cost() <= left) {
                double more = Math.min(ideal[i], offer.item().lots().atMost(units[i] + left / offer.cost()));
                double gain = more > units[i] ? offer.value(more) - offer.value(units[i]) : 0;
                if (gain > bestGain) {
                    best = i;
                    bestUnits = more;
                    bestGain = gain;
                }
            }
        }
        if (best >= 0) {
            units[best] = bestUnits;
        }
    }

    private static double bestReturn(Offer[] offers, double[] units) {
        double best = 0;
        for (int i = 0; i < offers.length; i++) {
            Offer offer = offers[i];
            if (units[i] < offer.max()) {
                UnitEconomics economics = offer.item().economics();
                DemandDistribution distribution = offer.distribution();
                double gap =
                        (distribution.score(offer.held() + units[i]) - offer.centre()) / distribution.remainingSd();
                best = Math.max(
                        best, (economics.salvage() + economics.mismatchCost() * Normal.above(gap)) / offer.cost() - 1);
            }
        }
        return best;
    }

    private static double spend(Offer[] offers, double price) {
        double spend = 0;
        for (Offer offer : offers) {
            spend += offer.cost() * offer.wanted(price);
        }
        return spend;
    }

    private static double spend(Offer[] offers, double[] units) {
        double spend = 0;
        for (int i = 0; i < offers.length; i++) {
            spend += units[i] > 0 ? offers[i].cost() * units[i] : 0;
        }
        return spend;
    }

    private static double value(Offer[] offers, double[] units) {
        return IntStream.range(0, offers.length)
                .mapToDouble(i -> offers[i].value(units[i]))
                .sum();
    }
}
