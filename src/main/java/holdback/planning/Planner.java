package holdback.planning;

import holdback.forecast.DemandDistribution;
import holdback.model.Assortment;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.solver.Decision;
import holdback.solver.ExpectedOutcome;
import holdback.solver.ProfitEstimate;
import holdback.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plans one brief. The plan comes first; its budget curve and its analysis cost more, and are made on request. */
public final class Planner {
    private final PlanRequest request;
    private final Progress progress;
    private final StageProblem problem;
    private final StageProblem quick;
    private final Decision decision;
    private final double[] singleOrder;
    private final Plan plan;

    public Planner(PlanRequest request, Progress progress) {
        this.request = request;
        this.progress = progress;
        progress.report("finding the best order", 0.1);
        Assortment assortment = request.assortment();
        problem = StageProblem.of(request);
        quick = problem.quick();
        double[] money = problem.money();
        singleOrder = problem.singleOrder(money);
        double singleProfit = problem.profitWithoutReorder(singleOrder);
        Decision found = problem.solver().decide(money, null);
        progress.report("valuing the order", 0.2);
        Plan valued = value(found, singleProfit);
        if (valued.profit() < singleProfit - 1e-10 * Math.abs(singleProfit)) {
            // Where holding back is worth next to nothing, sampling error can put the search just below one order.
            found = new Decision(
                    singleOrder, assortment.rounded() ? found.unrounded() : singleOrder, found.budgetValue());
            valued = value(found, singleProfit);
        }
        decision = found;
        plan = valued;
    }

    public Plan plan() {
        return plan;
    }

    public List<BudgetPoint> budgetCurve() {
        return new ProfitCurves(quick, plan, decision, progress).byBudget();
    }

    public Analysis analysis() {
        ProfitCurves curves = new ProfitCurves(quick, plan, decision, progress);
        Sensitivity sensitivity = new Sensitivity(quick, plan, decision, progress);
        List<Analysis.Point> bySpend = problem.rules().profitBySpend(curves);
        List<Analysis.ProductCurve> byProduct = curves.byProduct();
        List<Analysis.Swing> tornado = sensitivity.tornado();
        List<Analysis.Sweep> sweeps = sensitivity.sweeps();
        progress.report("simulating seasons", 0.85);
        return new Analysis(
                sensitivity.furtherBudget(1000),
                sensitivity.pooling(),
                bySpend,
                byProduct,
                tornado,
                sweeps,
                SeasonSimulation.simulate(problem, decision.order(), singleOrder),
                myOrder().map(mine -> MyOrderReview.review(problem, plan, decision, mine)));
    }

    private Optional<double[]> myOrder() {
        return problem.rules().myOrder();
    }

    private Plan value(Decision found, double singleProfit) {
        Assortment assortment = request.assortment();
        boolean anyLots = assortment.rounded()
                && assortment.products().stream().anyMatch(p -> p.terms().lots().least() > 1);
        List<Solver.Candidate> candidates = new ArrayList<>(List.of(new Solver.Candidate(found.order(), true)));
        myOrder().ifPresent(mine -> candidates.add(new Solver.Candidate(mine, true)));
        if (anyLots) {
            candidates.add(new Solver.Candidate(found.unrounded(), false));
        }
        List<ProfitEstimate> estimates = problem.solver().estimateProfits(candidates, problem.money());
        double[] profits = estimates.stream()
                .mapToDouble(each -> each.expected().totalProfit() - problem.alreadyPaid())
                .toArray();
        List<PlanLine> lines = lines(found, estimates.get(0).expected());
        return new Plan(
                request,
                lines,
                budgetPlans(lines, found.budgetValue()),
                estimates.get(0).profitError(),
                singleProfit,
                anyLots ? OptionalDouble.of(Math.max(profits[0], profits[profits.length - 1])) : OptionalDouble.empty(),
                myOrder().isPresent() ? OptionalDouble.of(profits[1]) : OptionalDouble.empty());
    }

    private List<PlanLine> lines(Decision found, ExpectedOutcome expected) {
        List<Product> products = request.assortment().products();
        double[] money = problem.money();

        return IntStream.range(0, products.size())
                .mapToObj(i -> {
                    Product product = products.get(i);
                    DemandDistribution distribution = problem.demandModel().distribution(i);
                    SolvedProduct solved = new SolvedProduct(
                            product,
                            request.terms(i),
                            distribution,
                            request.assortment().rounded(),
                            found.order()[i],
                            found.unrounded()[i],
                            expected.reorderChance()[i],
                            expected.reorder()[i],
                            singleOrder[i],
                            found.budgetValue()[product.budget()],
                            money[product.budget()]);
                    return new PlanLine(
                            product,
                            problem.rules().seasonOrders(solved),
                            solved.order(),
                            solved.unrounded(),
                            solved.terms().cost(solved.order()),
                            distribution.mean(),
                            distribution.sd(),
                            Math.max(0, distribution.lostSales(0) - expected.lostSales()[i]),
                            expected.lostSales()[i],
                            expected.profit()[i] - solved.terms().alreadyPaid(),
                            problem.rules().reason(solved));
                })
                .toList();
    }

    private List<BudgetPlan> budgetPlans(List<PlanLine> lines, double[] budgetValue) {
        Map<Integer, List<PlanLine>> byBudget = lines.stream()
                .collect(Collectors.groupingBy(line -> line.product().budget()));
        return IntStream.range(0, budgetValue.length)
                .mapToObj(budget -> {
                    List<PlanLine> own = byBudget.getOrDefault(budget, List.of());
                    return new BudgetPlan(
                            request.assortment().budgets().get(budget),
                            own.size(),
                            own.stream().mapToDouble(PlanLine::firstSpend).sum(),
                            own.stream().mapToDouble(PlanLine::secondSpend).sum(),
                            own.stream().mapToDouble(PlanLine::spendNow).sum(),
                            own.stream().mapToDouble(PlanLine::profit).sum(),
                            budgetValue[budget]);
                })
                .toList();
    }
}
