package holdback.planning;

import holdback.forecast.DemandModel;
import holdback.forecast.Parallel;
import holdback.model.Product;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Plays whole seasons: the signals, the second order that they lead to, and then demand with its own correlations. */
final class SeasonSimulation {
    private static final long SEED = 1957;

    /** Seasons times products that may be simulated; fewer where each reorder is a knapsack. */
    private static final int WORK = 1 << 19;

    private static final int WORK_IN_LOTS = 1 << 17;

    /** Seasons come in whole thousands, as the Risk sheet states their number. */
    private static final int BATCH = 1000;

    private static final int MOST_BATCHES = 20;

    private SeasonSimulation() {}

    static Risk simulate(StageProblem problem, double[] order, double[] singleOrder) {
        List<Product> products = problem.assortment().products();
        int work = problem.solver().reordersInLots() ? WORK_IN_LOTS : WORK;
        int count = BATCH * Math.max(1, Math.min(MOST_BATCHES, work / products.size() / BATCH));
        Function<SplittableRandom, DemandModel.Season> seasons =
                problem.demandModel().seasons();
        Function<float[], double[]> reorders = problem.solver().reorders(order, problem.money());
        long[] seeds = new SplittableRandom(SEED).longs(count).toArray();
        SeasonAccount planned = new SeasonAccount(problem, order);
        SeasonAccount once = new SeasonAccount(problem, singleOrder);
        double[] nothing = new double[order.length];
        double[] withPlan = new double[count];
        double[] withOne = new double[count];
        Parallel.ranges(count, 10L * products.size(), (from, to) -> {
            for (int s = from; s < to; s++) {
                DemandModel.Season season = seasons.apply(new SplittableRandom(seeds[s]));
                withPlan[s] = planned.profit(reorders.apply(season.z()), season.demand());
                withOne[s] = once.profit(nothing, season.demand());
            }
        });
        Arrays.sort(withPlan);
        Arrays.sort(withOne);
        return new Risk(new Risk.Spread(withPlan), new Risk.Spread(withOne));
    }

    /** The profit of one order in a given season. The reorder arrives before any demand. */
    private static final class SeasonAccount {
        private final UnitEconomics[] economics;
        private final double[] stock;
        private final double spent;

        SeasonAccount(StageProblem problem, double[] order) {
            List<Product> products = problem.assortment().products();
            economics = products.stream().map(Product::economics).toArray(UnitEconomics[]::new);
            stock = new double[order.length];
            Arrays.setAll(
                    stock,
                    i -> products.get(i).terms().onHand()
                            + problem.request().terms(i).alreadyOrdered()
                            + order[i]);
            spent = problem.alreadyPaid() + problem.totalSpend(order);
        }

        double profit(double[] reorder, double[] demand) {
            double profit = -spent;
            for (int i = 0; i < stock.length; i++) {
                profit += economics[i].revenue(stock[i] + reorder[i], demand[i]);
                profit -= reorder[i] > 0 ? reorder[i] * economics[i].secondCost() : 0;
            }
            return profit;
        }
    }
}
