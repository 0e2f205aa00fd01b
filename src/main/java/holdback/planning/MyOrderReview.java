package holdback.planning;

import holdback.model.Product;
import holdback.solver.Decision;
import holdback.solver.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the few changes to the planner's own first order that recover most of what it gives up. */
final class MyOrderReview {
    /** A list that a planner can work through by hand. */
    private static final int MOST_CHANGES = 8;

    /** The list ends once it recovers this share of the gap to the plan. */
    private static final double ENOUGH = 0.8;

    private MyOrderReview() {}

    static Analysis.Review review(StageProblem problem, Plan plan, Decision decision, double[] mine) {
        Solver solver = problem.solver();
        double[] money = problem.money();
        double[] best = decision.order();
        double[] atBest = solver.surplus(best, decision.budgetValue());
        double[] atMine = solver.surplus(mine, decision.budgetValue());
        List<Integer> waiting = IntStream.range(0, mine.length)
                .filter(i -> mine[i] != best[i])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> atMine[i] - atBest[i]))
                .collect(Collectors.toCollection(ArrayList::new));
        double start = problem.profit(mine, money);
        double gap = plan.gainOverMyOrder().orElseThrow();
        double[] order = mine.clone();
        List<Analysis.Change> changes = new ArrayList<>();
        double gain = 0;
        int worthShowing = 0;
        while (gain < ENOUGH * gap && changes.size() < MOST_CHANGES && !waiting.isEmpty()) {
            Integer next = next(problem, waiting, order, best);
            waiting.remove(next);
            order[next] = best[next];
            double total = Math.min(gap, problem.profit(order, money) - start);
            changes.add(new Analysis.Change(plan.lines().get(next).product(), mine[next], best[next], total));
            if (total > gain) {
                gain = total;
                worthShowing = changes.size();
            }
        }
        return new Analysis.Review(problem.totalSpend(mine), changes.subList(0, worthShowing));
    }

    /** The most rewarding change; or, while the money does not allow it, the most rewarding cut in its budget. */
    private static Integer next(StageProblem problem, List<Integer> waiting, double[] order, double[] best) {
        List<Product> products = problem.assortment().products();
        Integer top = waiting.get(0);
        int budget = products.get(top).budget();
        double more = (best[top] - order[top]) * problem.request().terms(top).unitCost();
        if (StageProblem.fits(problem.spend(order)[budget] + more, problem.money()[budget])) {
            return top;
        }
        return waiting.stream()
                .filter(i -> products.get(i).budget() == budget && best[i] < order[i])
                .findFirst()
                .orElse(top);
    }
}
