package holdback.solver;

import java.util.Arrays;

/**
 * The multiple-choice knapsack problem: one option for each product, within a budget. A greedy pass takes the steps of
 * each product's concave hull in order of their return on money, and is at most one step short of the optimum; {@link
 * KnapsackDp} then closes that gap.
 */
final class Knapsack {
    /** The relative rounding error allowed in a sum of costs. */
    private static final double ROUNDING = 1e-13;

    /** Slopes within this relative error are equal, so that the nearer of two collinear options is a step of its own. */
    private static final double EQUAL_SLOPES = 1e-9;

    private Knapsack() {}

    /** Whether a spend is within the money, floating point aside. */
    static boolean fits(double spend, double money) {
        return spend <= money * (1 + ROUNDING);
    }

    /**
     * The best choice found within the money.
     *
     * @param beam how many partial choices the exact search keeps; 0 for the greedy pass alone
     * @return the units chosen, and the return of the first step that did not fit
     */
    static Allocation fill(LotOptions[] optionSets, double money, int beam) {
        int most = 0;
        double spend = 0;
        for (LotOptions options : optionSets) {
            most += options.size() - 1;
            spend += options.spend(0);
        }
        int[] owner = new int[most];
        int[] target = new int[most];
        long[] ranked = new long[most];
        int steps = 0;
        for (int i = 0; i < optionSets.length; i++) {
            LotOptions options = optionSets[i];
            for (int from = 0, to = steepest(options, 0); to > from; from = to, to = steepest(options, to)) {
                owner[steps] = i;
                target[steps] = to;
                // Positive floats sort as their bits do, and equal returns stay in the order of their steps.
                ranked[steps] = (long) -Float.floatToIntBits((float) slope(options, from, to)) << 32 | steps;
                steps++;
            }
        }
        Arrays.sort(ranked, 0, steps);
        int[] choice = new int[optionSets.length];
        double multiplier = 0;
        for (int rank = 0; rank < steps; rank++) {
            int step = (int) ranked[rank];
            int i = owner[step];
            double more = optionSets[i].spend(target[step]) - optionSets[i].spend(choice[i]);
            if (more > 0 && fits(spend + more, money)) {
                spend += more;
                choice[i] = target[step];
            } else if (more > 0 && multiplier == 0) {
                multiplier = slope(optionSets[i], choice[i], target[step]);
            }
        }
        if (beam > 0 && multiplier > 0) {
            KnapsackDp.improve(optionSets, choice, money, multiplier, beam);
        }
        double[] units = new double[optionSets.length];
        for (int i = 0; i < units.length; i++) {
            units[i] = optionSets[i].units()[choice[i]];
        }
        return new Allocation(units, multiplier);
    }

    /** The next corner of the options' concave hull, or {@code from} where nothing further gains. */
    private static int steepest(LotOptions options, int from) {
        int best = from;
        double bestSlope = 0;
        for (int to = from + 1; to < options.size(); to++) {
            double slope = slope(options, from, to);
            if (slope > bestSlope * (1 + EQUAL_SLOPES)) {
                best = to;
                bestSlope = slope;
            }
        }
        return best;
    }

    private static double slope(LotOptions options, int from, int to) {
        return (options.value()[to] - options.value()[from])
                / ((options.units()[to] - options.units()[from]) * options.unitCost());
    }
}
