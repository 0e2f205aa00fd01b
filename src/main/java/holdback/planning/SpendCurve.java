package holdback.planning;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The best profit when the order to place now must cost a given share of the money. */
final class SpendCurve {
    /** Shares of the way from the plan's spend down to the minimum orders: closest near the plan, where the top is. */
    private static final double[] CUTS = {0.75, 0.5, 0.3, 0.15, 0.06};

    /** Shares of the way from the plan's spend up to that of a single order. */
    private static final double[] RISES = {0.33, 0.67, 1};

    /** Shares are shown to a tenth of a percent, so points that round alike are merged. */
    private static final int RESOLUTION = 1000;

    private final Baseline baseline;
    private final StageProblem problem;
    private final double[] wanted;
    private final double[] reference;
    private final double total;

    SpendCurve(Baseline baseline) {
        this.baseline = baseline;
        problem = baseline.problem();
        wanted = problem.unconstrainedSpend();
        reference = baseline.referenceMoney(wanted);
        total = Arrays.stream(reference).sum();
    }

    /** The curve to show. The plan is the optimum, so a point above it is the error of a quick solve, and is lowered. */
    List<Analysis.Point> points() {
        if (total == 0) {
            return List.of();
        }
        Plan plan = baseline.plan();
        TreeMap<Long, Analysis.Point> points = new TreeMap<>();
        Stream.concat(
                        solved().stream()
                                .map(point -> point(point.x(), Math.min(plan.profit(), point.profit()), false)),
                        Stream.of(point(plan.spendNow() / total, plan.profit(), true)))
                .forEachOrdered(point -> points.put(Math.round(point.x() * RESOLUTION), point));
        return List.copyOf(points.values());
    }

    /** The solver's own answers at spends other than the plan's. */
    List<Analysis.Point> solved() {
        double[] least = problem.minimumSpend();
        double[] most = new double[least.length];
        Arrays.setAll(most, budget -> Math.max(least[budget], Math.min(reference[budget], wanted[budget])));
        double[] planned = problem.spend(baseline.decision().order());
        List<double[]> spends = Stream.concat(
                        Arrays.stream(CUTS).mapToObj(cut -> between(planned, least, cut)),
                        Arrays.stream(RISES).mapToObj(rise -> between(planned, most, rise)))
                .toList();
        double[] money = problem.money();
        return Step.SPEND_CURVE.map(baseline.progress(), spends, spend -> {
            double[] order = problem.solver()
                    .bestAtSpend(spend, money, baseline.decision().unrounded());
            return point(problem.totalSpend(order) / total, problem.profit(order, money), false);
        });
    }

    private Analysis.Point point(double share, double profit, boolean planned) {
        return new Analysis.Point(share, profit, profit - baseline.plan().profit(), planned);
    }

    private static double[] between(double[] from, double[] to, double share) {
        return IntStream.range(0, from.length)
                .mapToDouble(budget -> from[budget] + share * (to[budget] - from[budget]))
                .toArray();
    }
}
