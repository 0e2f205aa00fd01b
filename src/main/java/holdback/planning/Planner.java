package holdback.planning;

import holdback.model.PlanRequest;
import holdback.solver.Decision;
import java.util.List;
import java.util.Optional;

/** Plans one request. The plan comes first; its budget curve and its analysis cost more, and are made when asked for. */
public final class Planner {
    /** The relative rounding error in a profit, within which a plan ties with the single order. */
    private static final double ROUNDING = 1e-10;

    /** The further budget whose earnings the analysis gives. */
    private static final double FURTHER_BUDGET = 1000;

    private final Progress progress;
    private final Optional<ReorderTiming> timing;
    private final StageProblem problem;
    private final StageProblem quick;
    private final Decision decision;
    private final double[] singleOrder;
    private final Plan plan;

    public Planner(PlanRequest request, Progress progress) {
        this.progress = progress;
        Step.SOLVE.start(progress);
        timing = request.assortment()
                .calendar()
                .filter(calendar -> StageRules.of(request.stage()).awaitsReorderWeek())
                .map(calendar -> new ReorderTiming(request, calendar, progress));
        problem = StageProblem.of(timing.map(ReorderTiming::settled).orElse(request));
        quick = problem.quick();
        singleOrder = problem.singleOrder(problem.money());
        Decision found = problem.solver().decide(problem.money(), null);
        Step.VALUE.start(progress);
        PlanAssembler assembler = new PlanAssembler(problem, singleOrder);
        Plan valued = assembler.plan(Valuation.of(problem, found));
        if (valued.profit() < valued.singleOrderProfit() - ROUNDING * Math.abs(valued.singleOrderProfit())) {
            // Where holding back is worth next to nothing, sampling error can put the search just below one order.
            double[] unrounded = request.assortment().rounded() ? found.unrounded() : singleOrder;
            found = new Decision(singleOrder, unrounded, found.budgetValue());
            valued = assembler.plan(Valuation.of(problem, found));
        }
        decision = found;
        plan = valued;
    }

    public Plan plan() {
        return plan;
    }

    public List<BudgetPoint> budgetCurve() {
        return new BudgetCurve(baseline()).points();
    }

    public Analysis analysis() {
        Baseline baseline = baseline();
        StageProblem.Outcome unchanged = quick.solve(quick.money(), decision.unrounded());
        Sensitivity sensitivity = new Sensitivity(baseline, unchanged);
        List<Analysis.Point> bySpend = problem.rules().profitBySpend(baseline);
        List<Analysis.ProductCurve> byProduct = new ProductCurves(baseline).curves();
        List<Analysis.Swing> tornado = sensitivity.tornado();
        List<Analysis.Sweep> sweeps = sensitivity.sweeps();
        Optional<Analysis.Timing> weeks = timing.map(each -> each.analysis(plan));
        Step.SEASONS.start(progress);
        return new Analysis(
                BudgetValue.ofMore(baseline, unchanged.decision(), FURTHER_BUDGET),
                BudgetValue.ofPooling(plan),
                bySpend,
                byProduct,
                tornado,
                sweeps,
                weeks,
                SeasonSimulation.simulate(problem, decision.order(), singleOrder),
                problem.rules().myOrder().map(mine -> MyOrderReview.review(problem, plan, decision, mine)));
    }

    private Baseline baseline() {
        return new Baseline(quick, plan, decision, progress);
    }
}
