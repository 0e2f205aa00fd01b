package holdback.planning;

import holdback.model.Assortment;
import holdback.model.Budget;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.PlanRequest;
import holdback.model.UnitEconomics;
import holdback.planning.Analysis.Sweep;
import holdback.planning.Analysis.Swing;
import holdback.planning.Analysis.Topic;
import holdback.planning.Analysis.Variant;
import holdback.solver.Decision;
import holdback.solver.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Solves afresh with one input changed. Each result is the plan's figure plus the change on common scenarios, so an
 * input that makes no difference shows none.
 */
final class Sensitivity {
    private static final String DOING = "working out the sensitivities";

    /** Negative correlations between all pairs are shown up to this many products; beyond it they must be near 0. */
    private static final int FEW_PRODUCTS = 5;

    private record Input(String name, DoubleFunction<StageProblem> times) {}

    private record Run(Topic topic, double x, Supplier<StageProblem> problem) {}

    private final StageProblem problem;
    private final Assortment assortment;
    private final Plan plan;
    private final Decision decision;
    private final ParallelSolves runs;
    private final StageProblem.Outcome base;

    Sensitivity(StageProblem problem, Plan plan, Decision decision, Progress progress) {
        this.problem = problem;
        this.plan = plan;
        this.decision = decision;
        assortment = problem.assortment();
        runs = new ParallelSolves(progress);
        base = problem.solve(problem.money(), decision.unrounded());
    }

    /** In falling order of the effect on profit. */
    List<Swing> tornado() {
        List<Input> inputs = new ArrayList<>(List.of(
                priced(
                        "Price",
                        (e, f) -> economics(
                                e.price() * f, e.firstCost(), e.secondCost(), e.salvage(), e.shortagePenalty())),
                priced(
                        "Second cost",
                        (e, f) -> economics(
                                e.price(), e.firstCost(), e.secondCost() * f, e.salvage(), e.shortagePenalty())),
                priced(
                        "Salvage",
                        (e, f) -> economics(
                                e.price(),
                                e.firstCost(),
                                e.secondCost(),
                                e.salvage() + (f - 1) * Math.abs(e.salvage()),
                                e.shortagePenalty())),
                forecast(
                        "Forecast", (d, f) -> new Demand(d.forecast() * f, d.forecastSd(), d.demandSd(), d.signalSd())),
                forecast(
                        "Forecast SD",
                        (d, f) -> new Demand(d.forecast(), d.forecastSd() * f, d.demandSd(), d.signalSd())),
                forecast(
                        "Demand SD",
                        (d, f) -> new Demand(
                                d.forecast(),
                                d.forecastSd(),
                                d.demandSd() * f,
                                d.signalSd() * (d.signalSd() == d.demandSd() ? f : 1)))));
        if (!problem.afterSignals()) {
            inputs.add(
                    1,
                    priced(
                            "First cost",
                            (e, f) -> economics(
                                    e.price(), e.firstCost() * f, e.secondCost(), e.salvage(), e.shortagePenalty())));
        }
        List<Swing> swings = new ArrayList<>(runs.each(
                DOING,
                0.55,
                0.7,
                inputs,
                input -> new Swing(
                        input.name(),
                        variant(-Swing.STEP, input.times().apply(1 - Swing.STEP)),
                        variant(Swing.STEP, input.times().apply(1 + Swing.STEP)))));
        swings.sort(Comparator.comparingDouble(swing -> -effect(swing.lower()) - effect(swing.higher())));
        return swings;
    }

    List<Sweep> sweeps() {
        List<Run> all = new ArrayList<>();
        for (double premium : new double[] {0.05, 0.1, 0.2, 0.4, 0.8}) {
            all.add(new Run(
                    Topic.SECOND_COST,
                    premium,
                    () -> repriced(e -> Double.isInfinite(e.secondCost())
                            ? e
                            : economics(
                                    e.price(),
                                    e.firstCost(),
                                    e.firstCost() * (1 + premium),
                                    e.salvage(),
                                    e.shortagePenalty()))));
        }
        for (double share : new double[] {0, 0.1, 0.25, 0.5, 1}) {
            all.add(new Run(
                    Topic.SHORTAGE_PENALTY,
                    share,
                    () -> repriced(
                            e -> economics(e.price(), e.firstCost(), e.secondCost(), e.salvage(), share * e.price()))));
        }
        for (double correlation : correlations()) {
            all.add(new Run(Topic.CORRELATION, correlation, () -> correlated(correlation)));
        }
        for (double share : problem.afterSignals() ? new double[0] : new double[] {0, 0.5, 2}) {
            all.add(new Run(
                    Topic.SIGNAL_NOISE,
                    share,
                    () -> reforecast(
                            d -> new Demand(d.forecast(), d.forecastSd(), d.demandSd(), share * d.signalSd()))));
        }
        List<Variant> variants = runs.each(
                DOING, 0.7, 0.85, all, run -> variant(run.x(), run.problem().get()));
        Map<Topic, List<Variant>> byTopic = new EnumMap<>(Topic.class);
        for (int k = 0; k < all.size(); k++) {
            byTopic.computeIfAbsent(all.get(k).topic(), topic -> new ArrayList<>())
                    .add(variants.get(k));
        }
        if (byTopic.containsKey(Topic.SIGNAL_NOISE)) {
            byTopic.get(Topic.SIGNAL_NOISE).add(2, new Variant(1, plan.profit(), plan.spendNow()));
        }
        return byTopic.entrySet().stream()
                .map(sweep -> new Sweep(sweep.getKey(), sweep.getValue()))
                .toList();
    }

    /** What more money in the marginal budget would earn, before rounding. */
    double furtherBudget(double amount) {
        BudgetPlan share = plan.marginalBudget();
        int budget = plan.budgetPlans().indexOf(share);
        double overspent = problem.afterSignals()
                ? Math.max(0, share.firstSpend() - share.budget().amount())
                : 0;
        double usable = Math.max(0, amount - overspent);
        double[] money = problem.money();
        if (usable < 0.002 * money[budget]) {
            return usable * share.value(); // Too small a step for the difference of two solves to resolve.
        }
        double[] more = money.clone();
        more[budget] += usable;
        Solver solver = problem.solver();
        double[] order = solver.decide(more, base.decision().unrounded()).unrounded();
        double before =
                solver.expectUnrounded(base.decision().unrounded(), money).totalProfit();
        return Math.max(0, solver.expectUnrounded(order, more).totalProfit() - before);
    }

    OptionalDouble pooling() {
        if (assortment.budgets().size() == 1) {
            return OptionalDouble.empty();
        }
        Assortment pooled = assortment
                .withProducts(product -> product.inBudget(0))
                .withBudgets(List.of(Budget.main(plan.budget())));
        Plan together = new Planner(new PlanRequest(pooled, plan.request().stage()), Progress.SILENT).plan();
        return OptionalDouble.of(Math.max(0, together.profit() - plan.profit()));
    }

    private Variant variant(double x, StageProblem changed) {
        if (!changed.affords(changed.money())) {
            return new Variant(x, Double.NaN, Double.NaN);
        }
        if (changed.assortment().equals(assortment)) {
            return new Variant(x, plan.profit(), plan.spendNow());
        }
        StageProblem.Outcome outcome = changed.solve(changed.money(), decision.unrounded());
        return new Variant(x, plan.profit() + outcome.profit() - base.profit(), outcome.spend());
    }

    private double effect(Variant variant) {
        return Double.isNaN(variant.profit()) ? 0 : Math.abs(variant.profit() - plan.profit());
    }

    private double[] correlations() {
        int size = assortment.size();
        if (size == 1) {
            return new double[0];
        }
        double lowest = -0.9 / (size - 1);
        return size <= FEW_PRODUCTS ? new double[] {lowest, lowest / 2, 0, 0.45, 0.9} : new double[] {0, 0.3, 0.6, 0.9};
    }

    /** Demand noise takes the correlation too where the planner gave it a matrix, as in the paper's Figures 4 and 5. */
    private StageProblem correlated(double value) {
        Correlation all = Correlation.uniform(assortment.size(), value);
        Correlation noise =
                assortment.demandCorrelation() instanceof Correlation.Matrix ? all : assortment.demandCorrelation();
        return problem.reforecast(assortment.withCorrelations(all, noise));
    }

    private Input priced(String name, BiFunction<UnitEconomics, Double, UnitEconomics> change) {
        return new Input(name, factor -> repriced(economics -> change.apply(economics, factor)));
    }

    private Input forecast(String name, BiFunction<Demand, Double, Demand> change) {
        return new Input(name, factor -> reforecast(demand -> change.apply(demand, factor)));
    }

    private StageProblem repriced(UnaryOperator<UnitEconomics> change) {
        return problem.repriced(assortment.withProducts(product -> product.with(change.apply(product.economics()))));
    }

    private StageProblem reforecast(UnaryOperator<Demand> change) {
        return problem.reforecast(assortment.withProducts(product -> product.with(change.apply(product.demand()))));
    }

    /** Salvage that a change would put at or above a cost or the price is kept just below it. */
    private static UnitEconomics economics(double price, double first, double second, double salvage, double penalty) {
        double ceiling = Math.min(price + penalty, Math.min(first, second));
        return new UnitEconomics(price, first, second, salvage < ceiling ? salvage : ceiling - 0.01 * first, penalty);
    }
}
