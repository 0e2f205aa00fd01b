package holdback.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Improves a greedy knapsack by dynamic programming. At the critical price, every option gives up some surplus against
 * its menu's best; a better choice must give up less in all than the greedy one did, which leaves few to try. The
 * result is exact while the partial choices fit the beam and the open menus fit {@link #MOST_MENUS}.
 */
final class KnapsackDp {
    private static final int MOST_MENUS = 64;

    private record Partial(
            double spend,
            double value,
            double givenUp,
            int option,
            @Nullable Partial before) {}

    private record Open(int index, double bestSurplus, double closeness) {}

    private KnapsackDp() {}

    /** Changes {@code choice} if a better one is found. */
    static void improve(LotOptions[] menus, int[] choice, double money, double price, int beam) {
        double left = money;
        double gap = 0;
        double[] bestSurplus = new double[menus.length];
        for (int i = 0; i < menus.length; i++) {
            left -= menus[i].spend(choice[i]);
            bestSurplus[i] = menus[i].surplus(menus[i].best(price), price);
            gap += bestSurplus[i] - menus[i].surplus(choice[i], price);
        }
        gap += price * left;
        List<Open> open = open(menus, choice, bestSurplus, price, gap);
        double incumbent = 0;
        double reserved = money - left;
        for (Open next : open) {
            LotOptions menu = menus[next.index()];
            incumbent += menu.value()[choice[next.index()]];
            reserved -= menu.spend(choice[next.index()]) - menu.spend(0);
        }
        List<Partial> partials = List.of(new Partial(reserved, 0, 0, -1, null));
        for (Open next : open) {
            LotOptions menu = menus[next.index()];
            List<Partial> grown = List.of();
            for (int option = 0; option < menu.size(); option++) {
                double givenUp = next.bestSurplus() - menu.surplus(option, price);
                if (givenUp < gap) {
                    grown = merge(grown, extend(partials, menu, option, givenUp, gap, money));
                }
            }
            partials = thin(grown, beam);
        }
        Partial best = partials.isEmpty() ? null : partials.get(partials.size() - 1);
        if (best != null && best.value() - incumbent > 1e-9 * gap) {
            for (int k = open.size() - 1; k >= 0 && best != null; k--, best = best.before()) {
                choice[open.get(k).index()] = best.option();
            }
        }
    }

    /** The menus with another option inside the gap; those whose return is nearest the price come first. */
    private static List<Open> open(LotOptions[] menus, int[] choice, double[] bestSurplus, double price, double gap) {
        List<Open> open = new ArrayList<>();
        for (int i = 0; i < menus.length; i++) {
            LotOptions menu = menus[i];
            double closeness = Double.POSITIVE_INFINITY;
            for (int option = 0; option < menu.size(); option++) {
                double givenUp = bestSurplus[i] - menu.surplus(option, price);
                if (option != choice[i] && givenUp < gap) {
                    closeness = Math.min(closeness, givenUp / Math.abs(menu.spend(option) - menu.spend(choice[i])));
                }
            }
            if (Double.isFinite(closeness)) {
                open.add(new Open(i, bestSurplus[i], closeness));
            }
        }
        open.sort(Comparator.comparingDouble(Open::closeness));
        return open.subList(0, Math.min(MOST_MENUS, open.size()));
    }

    private static List<Partial> extend(
            List<Partial> partials, LotOptions menu, int option, double givenUp, double gap, double money) {
        List<Partial> extended = new ArrayList<>(partials.size());
        for (Partial partial : partials) {
            double spend = partial.spend() + menu.spend(option) - menu.spend(0);
            if (partial.givenUp() + givenUp < gap && Knapsack.fits(spend, money)) {
                double value = partial.value() + menu.value()[option];
                extended.add(new Partial(spend, value, partial.givenUp() + givenUp, option, partial));
            }
        }
        return extended;
    }

    /** Merges two lists in order of spend, dropping each choice that costs more than another and earns no more. */
    private static List<Partial> merge(List<Partial> one, List<Partial> other) {
        List<Partial> merged = new ArrayList<>(one.size() + other.size());
        double best = Double.NEGATIVE_INFINITY;
        int a = 0;
        int b = 0;
        while (a < one.size() || b < other.size()) {
            boolean fromOne = b == other.size()
                    || (a < one.size() && one.get(a).spend() <= other.get(b).spend());
            Partial next = fromOne ? one.get(a++) : other.get(b++);
            if (next.value() > best) {
                merged.add(next);
                best = next.value();
            }
        }
        return merged;
    }

    /** Keeps, from each run of neighbours, the one that gives up least; and always the most valuable. */
    private static List<Partial> thin(List<Partial> partials, int beam) {
        if (partials.size() <= beam) {
            return partials;
        }
        List<Partial> kept = new ArrayList<>(beam + 1);
        int last = partials.size() - 1;
        for (int run = 0; run < beam; run++) {
            List<Partial> neighbours = partials.subList(run * last / beam, (run + 1) * last / beam);
            kept.add(Collections.min(neighbours, Comparator.comparingDouble(Partial::givenUp)));
        }
        kept.add(partials.get(last));
        return kept;
    }
}
