package holdback.planning;

import holdback.model.RoundSteps;
import holdback.solver.Decision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Profit against the budget, against the share of it spent now, and against the leading products' orders. */
final class ProfitCurves {
    private static final int LEADING_PRODUCTS = 3;
    private static final String DOING = "drawing the profit curves";

    private final StageProblem problem;
    private final Plan plan;
    private final Decision decision;
    private final ParallelSolves runs;
    private final double[] money;

    ProfitCurves(StageProblem problem, Plan plan, Decision decision, Progress progress) {
        this.problem = problem;
        this.plan = plan;
        this.decision = decision;
        runs = new ParallelSolves(progress);
        money = problem.money();
    }

    /** Every budget is scaled alike, from well short of what the products could use to beyond it. */
    List<BudgetPoint> byBudget() {
        double[] unconstrainedSpend = problem.unconstrainedSpend();
        double[] base = reference(unconstrainedSpend);
        double total = sum(base);
        double needed = total > 0 && sum(unconstrainedSpend) > 0 ? sum(unconstrainedSpend) / total : 1;
        double lowest = 0.4 * Math.min(1, needed);
        double highest = Math.max(1.25 * needed, Math.min(1.2, 2 * needed));
        double step = RoundSteps.round((highest - lowest) / 12);
        TreeSet<Double> factors = new TreeSet<>(List.of(1.0));
        for (long k = (long) Math.ceil(lowest / step); (k - 1) * step < highest && total > 0; k++) {
            factors.add(Math.abs(k * step - 1) < 1e-9 ? 1 : k * step);
        }
        double planned = sum(money) == 0 && total > 0 ? 0 : Arrays.equals(base, money) ? 1 : Double.NaN;
        if (planned == 0) {
            factors.add(planned);
        }
        List<Double> possible =
                factors.stream().filter(f -> problem.affords(scaled(base, f))).toList();
        List<BudgetPoint> points = runs.each(
                DOING,
                0.25,
                0.4,
                possible,
                factor -> factor == planned
                        ? point(money, plan.profit(), plan.singleOrderProfit(), plan.spendNow())
                        : solved(scaled(base, factor)));
        return rising(points, possible.indexOf(planned));
    }

    /** The best profit when the order to place now must cost a given share of the money. */
    List<Analysis.Point> bySpend() {
        double[] unconstrainedSpend = problem.unconstrainedSpend();
        double[] base = reference(unconstrainedSpend);
        double total = sum(base);
        if (total == 0) {
            return List.of();
        }
        double[] least = problem.minimumSpend();
        double[] most = new double[base.length];
        Arrays.setAll(most, b -> Math.max(least[b], Math.min(base[b], unconstrainedSpend[b])));
        double[] planned = problem.spend(decision.order());
        List<double[]> spends = new ArrayList<>();
        DoubleStream.of(0.75, 0.5, 0.3, 0.15, 0.06).forEach(cut -> spends.add(between(planned, least, cut)));
        DoubleStream.of(0.33, 0.67, 1).forEach(rise -> spends.add(between(planned, most, rise)));
        TreeMap<Long, Analysis.Point> points = new TreeMap<>();
        List<Analysis.Point> found = new ArrayList<>(runs.each(DOING, 0.4, 0.5, spends, spend -> {
            double[] order = problem.solver().bestAtSpend(spend, money, decision.unrounded());
            double profit = Math.min(plan.profit(), problem.profit(order, money));
            return new Analysis.Point(sum(problem.spend(order)) / total, profit, profit - plan.profit(), false);
        }));
        found.add(new Analysis.Point(plan.spendNow() / total, plan.profit(), 0, true));
        found.forEach(point -> points.put(Math.round(point.x() * 1000), point));
        return List.copyOf(points.values());
    }

    /** For the products with most money in them, the change in profit when only their order changes. */
    List<Analysis.ProductCurve> byProduct() {
        List<Integer> leading = IntStream.range(0, plan.lines().size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> -problem.rules().openSpend(plan.lines().get(i))))
                .limit(LEADING_PRODUCTS)
                .toList();
        double planned = problem.profit(decision.order(), money);
        return runs.each(DOING, 0.5, 0.55, leading, i -> productCurve(i, planned));
    }

    private Analysis.ProductCurve productCurve(int i, double planned) {
        PlanLine line = plan.lines().get(i);
        double order = decision.order()[i];
        double step = Math.max(line.sd() / 2, 0.05 * line.forecast());
        TreeMap<Double, Analysis.Point> points =
                new TreeMap<>(Map.of(order, new Analysis.Point(order, plan.profit(), 0, true)));
        for (double steps : new double[] {-3, -1.8, -0.8, 0.8, 1.8, 3}) {
            problem.solver()
                    .withQuantity(decision.order(), i, order + steps * step, money)
                    .ifPresent(changed -> points.computeIfAbsent(changed[i], units -> {
                        double change = problem.profit(changed, money) - planned;
                        return new Analysis.Point(units, plan.profit() + change, change, false);
                    }));
        }
        return new Analysis.ProductCurve(line.product(), List.copyOf(points.values()));
    }

    private BudgetPoint solved(double[] given) {
        StageProblem.Outcome outcome = problem.solve(given, decision.unrounded());
        double[] single = problem.singleOrder(given);
        double singleProfit = problem.profitWithoutReorder(single);
        return outcome.profit() >= singleProfit
                ? point(given, outcome.profit(), singleProfit, outcome.spend())
                : point(given, singleProfit, singleProfit, sum(problem.spend(single)));
    }

    private BudgetPoint point(double[] given, double profit, double singleProfit, double spend) {
        return new BudgetPoint(
                sum(given) + problem.alreadyPaid(), profit, singleProfit, spend, Math.max(0, sum(given) - spend));
    }

    /** More money never earns less, so a dip is sampling error, and gives way to the plan's more exact figure. */
    private static List<BudgetPoint> rising(List<BudgetPoint> points, int planned) {
        List<BudgetPoint> rising = new ArrayList<>();
        double profit = Double.NEGATIVE_INFINITY;
        double single = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < points.size(); k++) {
            BudgetPoint point = points.get(k);
            profit = Math.max(profit, point.profit());
            single = Math.max(single, point.singleOrderProfit());
            if (k <= planned) {
                profit = Math.min(profit, points.get(planned).profit());
                single = Math.min(single, points.get(planned).singleOrderProfit());
            }
            rising.add(new BudgetPoint(point.budget(), profit, single, point.spend(), point.left()));
        }
        return rising;
    }

    /** The money that stands for 100%: each budget, or what its products could use if it has no limit or all are 0. */
    private double[] reference(double[] unconstrainedSpend) {
        double[] base = new double[money.length];
        boolean anyMoney = sum(money) > 0;
        Arrays.setAll(base, b -> anyMoney && Double.isFinite(money[b]) ? money[b] : unconstrainedSpend[b]);
        return base;
    }

    private static double[] between(double[] from, double[] to, double share) {
        return IntStream.range(0, from.length)
                .mapToDouble(b -> from[b] + share * (to[b] - from[b]))
                .toArray();
    }

    private static double[] scaled(double[] amounts, double factor) {
        return Arrays.stream(amounts).map(amount -> amount * factor).toArray();
    }

    private static double sum(double[] amounts) {
        return Arrays.stream(amounts).sum();
    }
}
