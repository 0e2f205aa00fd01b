package holdback.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Improves a greedy knapsack by dynamic programming over its core. At the critical multiplier, an option's reduced cost
 * is its surplus short of its product's best. A better choice must have reduced costs that sum to less than the greedy
 * one's duality gap, which leaves few options to try. The result is exact while the undominated partial choices fit the
 * beam and the core fits {@link #MOST_IN_CORE}.
 */
final class KnapsackDp {
    /** Bounds the time. Products further from the critical multiplier than these are the least likely to change. */
    private static final int MOST_IN_CORE = 64;

    /** A gain below this share of the duality gap is rounding error. */
    private static final double ROUNDING = 1e-9;

    private record Partial(
            double spend,
            double value,
            double reducedCost,
            int option,
            @Nullable Partial before) {}

    private record CoreEntry(int index, double bestSurplus, double distance) {}

    private KnapsackDp() {}

    /** Changes {@code choice} if a better one is found. */
    static void improve(LotOptions[] optionSets, int[] choice, double money, double multiplier, int beam) {
        double left = money;
        double gap = 0;
        double[] bestSurplus = new double[optionSets.length];
        for (int i = 0; i < optionSets.length; i++) {
            left -= optionSets[i].spend(choice[i]);
            bestSurplus[i] = optionSets[i].surplus(optionSets[i].best(multiplier), multiplier);
            gap += bestSurplus[i] - optionSets[i].surplus(choice[i], multiplier);
        }
        gap += multiplier * left;
        List<CoreEntry> core = core(optionSets, choice, bestSurplus, multiplier, gap);
        double incumbent = 0;
        double reserved = money - left;
        for (CoreEntry next : core) {
            LotOptions options = optionSets[next.index()];
            incumbent += options.value()[choice[next.index()]];
            reserved -= options.spend(choice[next.index()]) - options.spend(0);
        }
        List<Partial> partials = List.of(new Partial(reserved, 0, 0, -1, null));
        for (CoreEntry next : core) {
            LotOptions options = optionSets[next.index()];
            List<Partial> grown = List.of();
            for (int option = 0; option < options.size(); option++) {
                double reducedCost = next.bestSurplus() - options.surplus(option, multiplier);
                if (reducedCost < gap) {
                    grown = merge(grown, extend(partials, options, option, reducedCost, gap, money));
                }
            }
            partials = thin(grown, beam);
        }
        Partial best = partials.isEmpty() ? null : partials.get(partials.size() - 1);
        if (best != null && best.value() - incumbent > ROUNDING * gap) {
            for (int k = core.size() - 1; k >= 0 && best != null; k--, best = best.before()) {
                choice[core.get(k).index()] = best.option();
            }
        }
    }

    /** The products with another option inside the gap, those nearest to changing first. */
    private static List<CoreEntry> core(
            LotOptions[] optionSets, int[] choice, double[] bestSurplus, double multiplier, double gap) {
        List<CoreEntry> core = new ArrayList<>();
        for (int i = 0; i < optionSets.length; i++) {
            LotOptions options = optionSets[i];
            double distance = Double.POSITIVE_INFINITY;
            for (int option = 0; option < options.size(); option++) {
                double reducedCost = bestSurplus[i] - options.surplus(option, multiplier);
                if (option != choice[i] && reducedCost < gap) {
                    distance = Math.min(
                            distance, reducedCost / Math.abs(options.spend(option) - options.spend(choice[i])));
                }
            }
            if (Double.isFinite(distance)) {
                core.add(new CoreEntry(i, bestSurplus[i], distance));
            }
        }
        core.sort(Comparator.comparingDouble(CoreEntry::distance));
        return core.subList(0, Math.min(MOST_IN_CORE, core.size()));
    }

    private static List<Partial> extend(
            List<Partial> partials, LotOptions options, int option, double reducedCost, double gap, double money) {
        List<Partial> extended = new ArrayList<>(partials.size());
        for (Partial partial : partials) {
            double spend = partial.spend() + options.spend(option) - options.spend(0);
            if (partial.reducedCost() + reducedCost < gap && Knapsack.fits(spend, money)) {
                double value = partial.value() + options.value()[option];
                extended.add(new Partial(spend, value, partial.reducedCost() + reducedCost, option, partial));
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

    /** Keeps, from each run of neighbours, the one of least reduced cost; and always the most valuable. */
    private static List<Partial> thin(List<Partial> partials, int beam) {
        if (partials.size() <= beam) {
            return partials;
        }
        List<Partial> kept = new ArrayList<>(beam + 1);
        int last = partials.size() - 1;
        for (int run = 0; run < beam; run++) {
            List<Partial> neighbours = partials.subList(run * last / beam, (run + 1) * last / beam);
            kept.add(Collections.min(neighbours, Comparator.comparingDouble(Partial::reducedCost)));
        }
        kept.add(partials.get(last));
        return kept;
    }
}
