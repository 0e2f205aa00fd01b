package holdback.solver;

import java.util.Arrays;

/**
 * Chooses one option from each menu within a budget. A greedy pass takes steps in order of their return on money, and
 * is at most one step short of the best; {@link KnapsackDp} then closes that gap.
 */
final class Knapsack {
    private Knapsack() {}

    /** Whether a spend is within the money, floating point aside. */
    static boolean fits(double spend, double money) {
        return spend <= money * (1 + 1e-13);
    }

    /**
     * The best choice found within the money.
     *
     * @param beam how many partial choices the exact search keeps; 0 for the greedy pass alone
     * @return the units chosen, and the return of the first step that did not fit
     */
    static Allocation fill(LotOptions[] menus, double money, int beam) {
        int most = 0;
        double spend = 0;
        for (LotOptions menu : menus) {
            most += menu.size() - 1;
            spend += menu.spend(0);
        }
        int[] owner = new int[most];
        int[] target = new int[most];
        long[] ranked = new long[most];
        int steps = 0;
        for (int i = 0; i < menus.length; i++) {
            LotOptions menu = menus[i];
            for (int from = 0, to = steepest(menu, 0); to > from; from = to, to = steepest(menu, to)) {
                owner[steps] = i;
                target[steps] = to;
                // Positive floats sort as their bits do, and equal returns stay in the order of their steps.
                ranked[steps] = (long) -Float.floatToIntBits((float) slope(menu, from, to)) << 32 | steps;
                steps++;
            }
        }
        Arrays.sort(ranked, 0, steps);
        int[] choice = new int[menus.length];
        double price = 0;
        for (int rank = 0; rank < steps; rank++) {
            int step = (int) ranked[rank];
            int i = owner[step];
            double more = menus[i].spend(target[step]) - menus[i].spend(choice[i]);
            if (more > 0 && fits(spend + more, money)) {
                spend += more;
                choice[i] = target[step];
            } else if (more > 0 && price == 0) {
                price = slope(menus[i], choice[i], target[step]);
            }
        }
        if (beam > 0 && price > 0) {
            KnapsackDp.improve(menus, choice, money, price, beam);
        }
        double[] units = new double[menus.length];
        for (int i = 0; i < units.length; i++) {
            units[i] = menus[i].units()[choice[i]];
        }
        return new Allocation(units, price);
    }

    /** The next corner of the menu's concave hull, or {@code from} where nothing further gains. */
    private static int steepest(LotOptions menu, int from) {
        int best = from;
        double bestSlope = 0;
        for (int to = from + 1; to < menu.size(); to++) {
            double slope = slope(menu, from, to);
            if (slope > bestSlope * (1 + 1e-9)) {
                best = to;
                bestSlope = slope;
            }
        }
        return best;
    }

    private static double slope(LotOptions menu, int from, int to) {
        return (menu.value()[to] - menu.value()[from]) / ((menu.units()[to] - menu.units()[from]) * menu.unitCost());
    }
}
