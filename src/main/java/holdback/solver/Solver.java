package holdback.solver;

import static java.util.Objects.requireNonNull;

import holdback.forecast.DemandModel;
import holdback.forecast.Parallel;
import holdback.forecast.ScenarioGenerator;
import holdback.forecast.Scenarios;
import holdback.model.Assortment;
import holdback.model.Product;
import holdback.model.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and values the order to place now: the first order or, once signals are in, the second. Money is given for
 * each budget, so that one solver and its scenarios serve a whole curve. Safe for concurrent use.
 */
public final class Solver {
    private static final long SEED = 2012;
    private static final int REPLICATIONS = 8;

    private final DemandModel demandModel;
    private final Item[] items;
    private final int budgets;
    private final List<Pool> pools = new ArrayList<>();
    private final List<Integer> budgetOfPool = new ArrayList<>();

    /** The beliefs are those of this assortment and these signals. */
    public Solver(Assortment assortment, Optional<Signals> signals, DemandModel demandModel, Effort effort) {
        this.demandModel = demandModel;
        List<Product> products = assortment.products();
        budgets = assortment.budgets().size();
        items = new Item[products.size()];
        Map<Integer, List<Integer>> byBudget = new TreeMap<>();
        for (int i = 0; i < items.length; i++) {
            items[i] = signals.isPresent()
                    ? Item.afterSignals(
                            products.get(i),
                            demandModel.distribution(i),
                            signals.get().ordered()[i])
                    : Item.beforeSignals(products.get(i), demandModel.distribution(i));
            byBudget.computeIfAbsent(products.get(i).budget(), budget -> new ArrayList<>())
                    .add(i);
        }
        Lazy<ScenarioGenerator> maker = new Lazy<>(() -> new ScenarioGenerator(demandModel, effort.scenarios(), SEED));
        Lazy<ScenarioGenerator> lotMaker =
                new Lazy<>(() -> new ScenarioGenerator(demandModel, effort.lotScenarios(), SEED));
        byBudget.forEach((budget, places) -> {
            int[] members = places.stream().mapToInt(Integer::intValue).toArray();
            Item[] pooled = Arrays.stream(members).mapToObj(i -> items[i]).toArray(Item[]::new);
            pools.add(new Pool(members, pooled, assortment.rounded(), effort, maker, lotMaker));
            budgetOfPool.add(budget);
        });
    }

    /** The solver for a first order that will be placed. */
    public static Solver of(Assortment assortment) {
        return new Solver(
                assortment,
                Optional.empty(),
                DemandModel.of(assortment, Optional.empty()),
                Effort.full(assortment.size()));
    }

    /** The best order for this money, searched from {@code start} if an order near it is known. */
    public Decision decide(double[] money, double @Nullable [] start) {
        Decision decision = new Decision(new double[items.length], new double[items.length], new double[budgets]);
        eachPool((pool, budget) -> {
            Allocation best = pool.continuous(money[budget], start == null ? null : gather(pool, start));
            scatter(pool, best.units(), decision.unrounded());
            scatter(pool, pool.toPlace(best, money[budget]), decision.order());
            decision.budgetValue()[budget] = best.price();
        });
        return decision;
    }

    /** The best order among those that cost {@code spend} in each budget. */
    public double[] costing(double[] spend, double[] money, double[] start) {
        double[] order = new double[items.length];
        eachPool((pool, budget) ->
                scatter(pool, pool.costing(spend[budget], money[budget], gather(pool, start)), order));
        return order;
    }

    /** The best order for a buyer who will not reorder. */
    public double[] singleOrder(double[] money) {
        double[] order = new double[items.length];
        eachPool((pool, budget) -> scatter(pool, pool.single(money[budget]), order));
        return order;
    }

    /** The order with one product moved to about {@code units}, and its pool trimmed to pay for that if need be. */
    public Optional<double[]> changed(double[] order, int product, double units, double[] money) {
        for (int p = 0; p < pools.size(); p++) {
            Pool pool = pools.get(p);
            int item = Arrays.binarySearch(pool.members(), product);
            if (item >= 0) {
                return pool.changed(gather(pool, order), item, units, money[budgetOfPool.get(p)])
                        .map(changed -> {
                            double[] whole = order.clone();
                            scatter(pool, changed, whole);
                            return whole;
                        });
            }
        }
        throw new IllegalArgumentException("There is no product " + product);
    }

    /** Exact expected results when nothing is reordered. */
    public Expected withoutReorder(double[] order) {
        return combined((pool, budget) -> pool.withoutReorder(gather(pool, order)));
    }

    /** Expected results on the solver's own scenarios: quick, and smooth from one order to the next. */
    public Expected expect(double[] order, double[] money) {
        return combined((pool, budget) -> pool.expect(gather(pool, order), money[budget], true));
    }

    /** The same, as if any fraction of a unit could be reordered. */
    public Expected expectUnrounded(double[] order, double[] money) {
        return combined((pool, budget) -> pool.expect(gather(pool, order), money[budget], false));
    }

    /** An order to appraise, as placed or with lots ignored. */
    public record Candidate(double[] order, boolean asPlaced) {}

    /** Values orders on the same independent sets of scenarios, none of which was used to find them. */
    public List<Appraisal> appraise(List<Candidate> candidates, double[] money) {
        int count = Effort.replicationSize(items.length, reordersInLots());
        List<List<Expected>> runs = Parallel.map(REPLICATIONS, run -> {
            Lazy<ScenarioGenerator> maker = new Lazy<>(() -> new ScenarioGenerator(demandModel, count, SEED + 1 + run));
            Map<Pool, Lazy<Scenarios>> fresh = new HashMap<>();
            pools.forEach(pool -> fresh.put(pool, new Lazy<>(() -> pool.scenariosFrom(maker.get()))));
            return candidates.stream()
                    .map(candidate -> combined((pool, budget) -> pool.expect(
                            gather(pool, candidate.order()),
                            money[budget],
                            candidate.asPlaced(),
                            requireNonNull(fresh.get(pool)))))
                    .toList();
        });
        return IntStream.range(0, candidates.size())
                .mapToObj(k -> average(runs.stream().map(run -> run.get(k)).toList()))
                .toList();
    }

    /** The reorders that follow this order, given what the signals reveal of each product. */
    public Function<float[], double[]> reorders(double[] order, double[] money) {
        List<Function<float[], double[]>> policies = IntStream.range(0, pools.size())
                .mapToObj(p -> pools.get(p).reorders(gather(pools.get(p), order), money[budgetOfPool.get(p)]))
                .toList();
        return z -> {
            double[] reorder = new double[z.length];
            for (int p = 0; p < pools.size(); p++) {
                int[] members = pools.get(p).members();
                float[] own = new float[members.length];
                for (int k = 0; k < own.length; k++) {
                    own[k] = z[members[k]];
                }
                scatter(pools.get(p), policies.get(p).apply(own), reorder);
            }
            return reorder;
        };
    }

    /** Each product's expected profit on its own, less a charge for its money at its budget's value. */
    public double[] surplus(double[] order, double[] budgetValue) {
        double[] surplus = new double[items.length];
        eachPool((pool, budget) -> scatter(pool, pool.surplus(gather(pool, order), budgetValue[budget]), surplus));
        return surplus;
    }

    /** Whether any second order is simulated in whole lots, which is slower. */
    public boolean reordersInLots() {
        return pools.stream().anyMatch(Pool::lumpy);
    }

    private Appraisal average(List<Expected> runs) {
        Expected mean = Expected.zero(items.length);
        runs.forEach(run -> mean.add(run, 1.0 / runs.size(), i -> i));
        double profit =
                runs.stream().mapToDouble(Expected::totalProfit).average().orElse(0);
        double squares = runs.stream()
                .mapToDouble(run -> Math.pow(run.totalProfit() - profit, 2))
                .sum();
        return new Appraisal(mean, Math.sqrt(squares / (runs.size() * (runs.size() - 1.0))));
    }

    private Expected combined(BiFunction<Pool, Integer, Expected> part) {
        Expected whole = Expected.zero(items.length);
        eachPool((pool, budget) -> whole.add(part.apply(pool, budget), 1, k -> pool.members()[k]));
        return whole;
    }

    private void eachPool(BiConsumer<Pool, Integer> work) {
        for (int p = 0; p < pools.size(); p++) {
            work.accept(pools.get(p), budgetOfPool.get(p));
        }
    }

    private static double[] gather(Pool pool, double[] all) {
        return Arrays.stream(pool.members()).mapToDouble(i -> all[i]).toArray();
    }

    private static void scatter(Pool pool, double[] own, double[] all) {
        for (int k = 0; k < own.length; k++) {
            all[pool.members()[k]] = own[k];
        }
    }
}
