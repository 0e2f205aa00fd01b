package holdback.planning;

import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.UnitEconomics;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Problems with one input changed for every product. */
final class InputChanges {
    /** Salvage that a change would put at or above a cost or the price is kept below it, by this share of first cost. */
    private static final double SALVAGE_MARGIN = 0.01;

    private InputChanges() {}

    static StageProblem price(StageProblem problem, ToDoubleFunction<UnitEconomics> price) {
        return repriced(
                problem,
                e -> valid(price.applyAsDouble(e), e.firstCost(), e.secondCost(), e.salvage(), e.shortagePenalty()));
    }

    static StageProblem firstCost(StageProblem problem, ToDoubleFunction<UnitEconomics> cost) {
        return repriced(
                problem,
                e -> valid(e.price(), cost.applyAsDouble(e), e.secondCost(), e.salvage(), e.shortagePenalty()));
    }

    /** A product that cannot be reordered stays so. */
    static StageProblem secondCost(StageProblem problem, ToDoubleFunction<UnitEconomics> cost) {
        return repriced(
                problem,
                e -> Double.isInfinite(e.secondCost())
                        ? e
                        : valid(e.price(), e.firstCost(), cost.applyAsDouble(e), e.salvage(), e.shortagePenalty()));
    }

    static StageProblem salvage(StageProblem problem, ToDoubleFunction<UnitEconomics> salvage) {
        return repriced(
                problem,
                e -> valid(e.price(), e.firstCost(), e.secondCost(), salvage.applyAsDouble(e), e.shortagePenalty()));
    }

    static StageProblem shortagePenalty(StageProblem problem, ToDoubleFunction<UnitEconomics> penalty) {
        return repriced(
                problem, e -> valid(e.price(), e.firstCost(), e.secondCost(), e.salvage(), penalty.applyAsDouble(e)));
    }

    static StageProblem demand(StageProblem problem, UnaryOperator<Demand> change) {
        return problem.reforecast(
                problem.assortment().withProducts(product -> product.with(change.apply(product.demand()))));
    }

    /** Demand noise takes the correlation too where the planner gave it a matrix, as in the paper's Figures 4 and 5. */
    static StageProblem correlation(StageProblem problem, double value) {
        Assortment assortment = problem.assortment();
        Correlation all = Correlation.uniform(assortment.size(), value);
        Correlation noise =
                assortment.demandCorrelation() instanceof Correlation.Matrix ? all : assortment.demandCorrelation();
        return problem.reforecast(assortment.withCorrelations(all, noise));
    }

    private static StageProblem repriced(StageProblem problem, UnaryOperator<UnitEconomics> change) {
        return problem.repriced(
                problem.assortment().withProducts(product -> product.with(change.apply(product.economics()))));
    }

    private static UnitEconomics valid(double price, double first, double second, double salvage, double penalty) {
        double ceiling = Math.min(price + penalty, Math.min(first, second));
        return new UnitEconomics(
                price, first, second, salvage < ceiling ? salvage : ceiling - SALVAGE_MARGIN * first, penalty);
    }
}
