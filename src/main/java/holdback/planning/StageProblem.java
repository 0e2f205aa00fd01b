package holdback.planning;

import holdback.forecast.DemandModel;
import holdback.model.Assortment;
import holdback.model.Product;
import holdback.model.Signals;
import holdback.solver.Decision;
import holdback.solver.Solver;
import holdback.solver.SolverEffort;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** An assortment at the moment of an order, before the signals or after them, with a solver for it. */
final class StageProblem {
    /** The result of solving afresh. Profit is the whole season's, and spend is that of the order to place now. */
    record Outcome(Decision decision, double profit, double spend) {}

    private final Assortment assortment;
    private final Optional<Signals> signals;
    private final DemandModel demandModel;
    private final Solver solver;
    private final double[] alreadyPaid;

    StageProblem(Assortment assortment, Optional<Signals> signals, DemandModel demandModel, SolverEffort effort) {
        this.assortment = assortment;
        this.signals = signals;
        this.demandModel = demandModel;
        solver = new Solver(assortment, signals, demandModel, effort);
        alreadyPaid = assortment.firstSpend(signals.map(Signals::ordered).orElse(new double[0]));
    }

    /** Other prices, costs or budgets, for the same demand. */
    StageProblem repriced(Assortment changed) {
        return new StageProblem(changed, signals, demandModel, SolverEffort.quick(changed.size()));
    }

    StageProblem reforecast(Assortment changed) {
        return new StageProblem(changed, signals, DemandModel.of(changed, signals), SolverEffort.quick(changed.size()));
    }

    Assortment assortment() {
        return assortment;
    }

    DemandModel demandModel() {
        return demandModel;
    }

    Solver solver() {
        return solver;
    }

    boolean afterSignals() {
        return signals.isPresent();
    }

    /** What was ordered before now: nothing, or the first order. */
    double ordered(int product) {
        return signals.isPresent() ? signals.get().ordered()[product] : 0;
    }

    double alreadyPaid() {
        return Arrays.stream(alreadyPaid).sum();
    }

    /** What each budget has left to spend. */
    double[] money() {
        double[] money = assortment.amounts();
        Arrays.setAll(money, budget -> Math.max(0, money[budget] - alreadyPaid[budget]));
        return money;
    }

    /** Whether this money covers the minimum first orders. */
    boolean affords(double[] money) {
        double[] committed = assortment.commitments();
        return afterSignals() || IntStream.range(0, money.length).allMatch(b -> committed[b] <= money[b] * (1 + 1e-12));
    }

    /** The cost of the order to place now, for each budget. */
    double[] spend(double[] order) {
        double[] spend = new double[alreadyPaid.length];
        for (int i = 0; i < order.length; i++) {
            Product product = assortment.products().get(i);
            double cost = afterSignals()
                    ? product.economics().secondCost()
                    : product.economics().firstCost();
            spend[product.budget()] += order[i] > 0 ? order[i] * cost : 0;
        }
        return spend;
    }

    /** What each budget would spend on one order if money were no object. */
    double[] unconstrainedSpend() {
        double[] unlimited = new double[alreadyPaid.length];
        Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
        return spend(solver.singleOrder(unlimited));
    }

    /** What to order now so as to have ordered only once: after the signals, that is nothing. */
    double[] singleOrder(double[] money) {
        return afterSignals() ? new double[assortment.size()] : solver.singleOrder(money);
    }

    double profitWithoutReorder(double[] order) {
        return solver.withoutReorder(order).totalProfit() - alreadyPaid();
    }

    double profit(double[] order, double[] money) {
        return solver.expect(order, money).totalProfit() - alreadyPaid();
    }

    Outcome solve(double[] money, double[] start) {
        Decision decision = solver.decide(money, start);
        return new Outcome(
                decision,
                profit(decision.order(), money),
                Arrays.stream(spend(decision.order())).sum());
    }
}
