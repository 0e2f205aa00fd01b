package holdback.solver;

import static java.util.Objects.requireNonNull;

import holdback.forecast.DemandModel;
import holdback.forecast.Parallel;
import holdback.forecast.ScenarioGenerator;
import holdback.forecast.Scenarios;
import holdback.model.Assortment;
import holdback.model.PlanRequest;
import holdback.model.Product;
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
    private final ProductProblem[] problems;
    private final int budgets;
    private final List<BudgetSubproblem> subproblems = new ArrayList<>();
    private final List<Integer> budgetOfSubproblem = new ArrayList<>();

    /** {@code demandModel} is that of the request's assortment at the request's stage. */
    public Solver(PlanRequest request, DemandModel demandModel, SolverEffort effort) {
        this.demandModel = demandModel;
        Assortment assortment = request.assortment();
        List<Product> products = assortment.products();
        budgets = assortment.budgets().size();
        problems = new ProductProblem[products.size()];
        Map<Integer, List<Integer>> byBudget = new TreeMap<>();
        for (int i = 0; i < problems.length; i++) {
            problems[i] = ProductProblem.of(request, demandModel, i);
            byBudget.computeIfAbsent(products.get(i).budget(), budget -> new ArrayList<>())
                    .add(i);
        }
        Lazy<ScenarioGenerator> generator =
                new Lazy<>(() -> new ScenarioGenerator(demandModel, effort.scenarios(), SEED));
        Lazy<ScenarioGenerator> lotGenerator =
                new Lazy<>(() -> new ScenarioGenerator(demandModel, effort.lotScenarios(), SEED));
        byBudget.forEach((budget, indices) -> {
            int[] members = indices.stream().mapToInt(Integer::intValue).toArray();
            ProductProblem[] own =
                    Arrays.stream(members).mapToObj(i -> problems[i]).toArray(ProductProblem[]::new);
            subproblems.add(new BudgetSubproblem(members, own, assortment.rounded(), effort, generator, lotGenerator));
            budgetOfSubproblem.add(budget);
        });
    }

    /** The solver for a first order that will be placed. */
    public static Solver of(Assortment assortment) {
        return new Solver(
                PlanRequest.of(assortment),
                DemandModel.awaitingSignals(assortment),
                SolverEffort.full(assortment.size()));
    }

    /** The best order for this money, searched from {@code start} if an order near it is known. */
    public Decision decide(double[] money, double @Nullable [] start) {
        Decision decision = new Decision(new double[problems.length], new double[problems.length], new double[budgets]);
        eachSubproblem((subproblem, budget) -> {
            Allocation best = subproblem.continuous(money[budget], start == null ? null : gather(subproblem, start));
            scatter(subproblem, best.units(), decision.unrounded());
            scatter(subproblem, subproblem.toPlace(best, money[budget]), decision.order());
            decision.budgetValue()[budget] = best.multiplier();
        });
        return decision;
    }

    /** The best order among those that cost {@code spend} in each budget. */
    public double[] bestAtSpend(double[] spend, double[] money, double[] start) {
        double[] order = new double[problems.length];
        eachSubproblem((subproblem, budget) -> scatter(
                subproblem, subproblem.bestAtSpend(spend[budget], money[budget], gather(subproblem, start)), order));
        return order;
    }

    /** The best order for a buyer who will not reorder. */
    public double[] singleOrder(double[] money) {
        double[] order = new double[problems.length];
        eachSubproblem((subproblem, budget) -> scatter(subproblem, subproblem.single(money[budget]), order));
        return order;
    }

    /** The order with one product moved to about {@code units}, and its pool trimmed to pay for that if need be. */
    public Optional<double[]> withQuantity(double[] order, int product, double units, double[] money) {
        for (int p = 0; p < subproblems.size(); p++) {
            BudgetSubproblem subproblem = subproblems.get(p);
            int member = Arrays.binarySearch(subproblem.members(), product);
            if (member >= 0) {
                return subproblem
                        .withQuantity(gather(subproblem, order), member, units, money[budgetOfSubproblem.get(p)])
                        .map(changed -> {
                            double[] whole = order.clone();
                            scatter(subproblem, changed, whole);
                            return whole;
                        });
            }
        }
        throw new IllegalArgumentException("There is no product " + product);
    }

    /** Exact expected results when nothing is reordered. */
    public ExpectedOutcome withoutReorder(double[] order) {
        return combined((subproblem, budget) -> subproblem.withoutReorder(gather(subproblem, order)));
    }

    /** Expected results on the solver's own scenarios: quick, and smooth from one order to the next. */
    public ExpectedOutcome expect(double[] order, double[] money) {
        return combined((subproblem, budget) -> subproblem.expect(gather(subproblem, order), money[budget], true));
    }

    /** The same, as if any fraction of a unit could be reordered. */
    public ExpectedOutcome expectUnrounded(double[] order, double[] money) {
        return combined((subproblem, budget) -> subproblem.expect(gather(subproblem, order), money[budget], false));
    }

    /** An order to appraise, as placed or with lots ignored. */
    public record Candidate(double[] order, boolean asPlaced) {}

    /** Values orders on the same independent sets of scenarios, none of which was used to find them. */
    public List<ProfitEstimate> estimateProfits(List<Candidate> candidates, double[] money) {
        int count = SolverEffort.replicationSize(problems.length, reordersInLots());
        List<List<ExpectedOutcome>> runs = Parallel.map(REPLICATIONS, run -> {
            Lazy<ScenarioGenerator> generator =
                    new Lazy<>(() -> new ScenarioGenerator(demandModel, count, SEED + 1 + run));
            Map<BudgetSubproblem, Lazy<Scenarios>> fresh = new HashMap<>();
            subproblems.forEach(
                    subproblem -> fresh.put(subproblem, new Lazy<>(() -> subproblem.scenariosFrom(generator.get()))));
            return candidates.stream()
                    .map(candidate -> combined((subproblem, budget) -> subproblem.expect(
                            gather(subproblem, candidate.order()),
                            money[budget],
                            candidate.asPlaced(),
                            requireNonNull(fresh.get(subproblem)))))
                    .toList();
        });
        return IntStream.range(0, candidates.size())
                .mapToObj(k -> average(runs.stream().map(run -> run.get(k)).toList()))
                .toList();
    }

    /** The reorders that follow this order, given what the signals reveal of each product. */
    public Function<float[], double[]> reorders(double[] order, double[] money) {
        List<Function<float[], double[]>> policies = IntStream.range(0, subproblems.size())
                .mapToObj(p -> subproblems
                        .get(p)
                        .reorders(gather(subproblems.get(p), order), money[budgetOfSubproblem.get(p)]))
                .toList();
        return z -> {
            double[] reorder = new double[z.length];
            for (int p = 0; p < subproblems.size(); p++) {
                int[] members = subproblems.get(p).members();
                float[] own = new float[members.length];
                for (int k = 0; k < own.length; k++) {
                    own[k] = z[members[k]];
                }
                scatter(subproblems.get(p), policies.get(p).apply(own), reorder);
            }
            return reorder;
        };
    }

    /** Each product's expected profit on its own, less a charge for its money at its budget's value. */
    public double[] surplus(double[] order, double[] budgetValue) {
        double[] surplus = new double[problems.length];
        eachSubproblem((subproblem, budget) ->
                scatter(subproblem, subproblem.surplus(gather(subproblem, order), budgetValue[budget]), surplus));
        return surplus;
    }

    /** Whether any second order is simulated in whole lots, which is slower. */
    public boolean reordersInLots() {
        return subproblems.stream().anyMatch(BudgetSubproblem::reordersInLots);
    }

    private ProfitEstimate average(List<ExpectedOutcome> runs) {
        ExpectedOutcome mean = ExpectedOutcome.zero(problems.length);
        runs.forEach(run -> mean.add(run, 1.0 / runs.size(), i -> i));
        double profit = runs.stream()
                .mapToDouble(ExpectedOutcome::totalProfit)
                .average()
                .orElse(0);
        double squares = runs.stream()
                .mapToDouble(run -> Math.pow(run.totalProfit() - profit, 2))
                .sum();
        return new ProfitEstimate(mean, Math.sqrt(squares / (runs.size() * (runs.size() - 1.0))));
    }

    private ExpectedOutcome combined(BiFunction<BudgetSubproblem, Integer, ExpectedOutcome> part) {
        ExpectedOutcome whole = ExpectedOutcome.zero(problems.length);
        eachSubproblem((subproblem, budget) ->
                whole.add(part.apply(subproblem, budget), 1, k -> subproblem.members()[k]));
        return whole;
    }

    private void eachSubproblem(BiConsumer<BudgetSubproblem, Integer> work) {
        for (int p = 0; p < subproblems.size(); p++) {
            work.accept(subproblems.get(p), budgetOfSubproblem.get(p));
        }
    }

    private static double[] gather(BudgetSubproblem subproblem, double[] all) {
        return Arrays.stream(subproblem.members()).mapToDouble(i -> all[i]).toArray();
    }

    private static void scatter(BudgetSubproblem subproblem, double[] own, double[] all) {
        for (int k = 0; k < own.length; k++) {
            all[subproblem.members()[k]] = own[k];
        }
    }
}
