package holdback.solver;

import holdback.forecast.DemandDistribution;
import holdback.forecast.Parallel;
import holdback.forecast.Scenarios;
import java.util.Arrays;
import java.util.List;

/** The second order that follows a given first order, whatever the signals say: in fractions, or in whole lots. */
final class ReorderPolicy {
    /** Up to this many items, each simulated second order is searched exactly, and above it greedily. */
    private static final int FEW_ITEMS = 12;

    private static final int BEAM = 24;

    /** A simulation's averages, and the price of money in each scenario. */
    record Simulated(ExpectedOutcome expected, double[] prices) {}

    private final ProductProblem[] items;
    private final double[] order;
    private final double moneyLeft;
    private final boolean inLots;
    private final ReorderAllocator reorders;
    private final double[] ampleSafety;

    ReorderPolicy(ProductProblem[] items, MultiplierGrid grid, double[] order, double moneyLeft, boolean inLots) {
        this.items = items;
        this.order = order;
        this.moneyLeft = Math.max(0, moneyLeft);
        this.inLots = inLots;
        reorders = new ReorderAllocator(items, grid, order, moneyLeft);
        ampleSafety = new double[inLots ? items.length : 0];
        Arrays.setAll(
                ampleSafety, i -> items[i].safetyFactor(items[i].economics().secondCost()));
    }

    /** The reorders for one outcome of the signals. */
    double[] reorder(float[] z) {
        float[] demandFactor = new float[z.length];
        for (int i = 0; i < z.length; i++) {
            demandFactor[i] = Scenarios.demandFactor(items[i].distribution(), z[i]);
        }
        return reorder(z, demandFactor, reorders.clear(demandFactor, 0), new double[z.length])
                .units();
    }

    /** Lost sales without any reorder are taken exactly; only what the reorders save of them is sampled. */
    Simulated simulate(Scenarios scenarios) {
        int size = items.length;
        int count = scenarios.count();
        double[] prices = new double[count];
        ExpectedOutcome mean = ExpectedOutcome.zero(size);
        List<ExpectedOutcome> slices = Parallel.slices(count / 8, (inLots ? 400L : 8L) * size, (from, to) -> {
            ExpectedOutcome sums = ExpectedOutcome.zero(size);
            double[] scratch = new double[size];
            ReorderAllocator.Clearing clearing = ReorderAllocator.Clearing.AMPLE;
            for (int s = 8 * from; s < 8 * to; s++) {
                float[] demandFactor = scenarios.demandFactor()[s];
                clearing = reorders.clear(demandFactor, clearing.rung());
                Allocation second = reorder(scenarios.z()[s], demandFactor, clearing, scratch);
                prices[s] = second.price();
                tally(scenarios.z()[s], second.units(), sums);
            }
            return sums;
        });
        slices.forEach(sums -> mean.add(sums, 1.0 / count, i -> i));
        for (int i = 0; i < size; i++) {
            mean.lostSales()[i] =
                    Math.max(0, mean.lostSales()[i] + items[i].distribution().lostSales(items[i].held() + order[i]));
            mean.profit()[i] = items[i].profit(order[i], mean.reorder()[i], mean.lostSales()[i]);
        }
        return new Simulated(mean, prices);
    }

    private void tally(float[] z, double[] units, ExpectedOutcome sums) {
        for (int i = 0; i < units.length; i++) {
            if (units[i] > 0) {
                DemandDistribution distribution = items[i].distribution();
                double stock = items[i].held() + order[i];
                double updatedMean = distribution.updatedMean(z[i]);
                sums.reorderChance()[i]++;
                sums.reorder()[i] += units[i];
                sums.lostSales()[i] += distribution.lostSales(stock + units[i], updatedMean)
                        - distribution.lostSales(stock, updatedMean);
            }
        }
    }

    private Allocation reorder(float[] z, float[] demandFactor, ReorderAllocator.Clearing clearing, double[] scratch) {
        reorders.allocate(demandFactor, clearing, scratch);
        if (!inLots) {
            return new Allocation(scratch, clearing.price());
        }
        Newsvendor[] newsvendors = new Newsvendor[items.length];
        double[] ideal = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            newsvendors[i] = items[i].later(order[i], z[i]);
            ideal[i] = newsvendors[i].bestLot(newsvendors[i].wantedAtSafety(ampleSafety[i]), 0);
        }
        return MultiProductNewsvendor.inLots(
                newsvendors, moneyLeft, scratch, ideal, items.length <= FEW_ITEMS ? BEAM : 0);
    }
}
