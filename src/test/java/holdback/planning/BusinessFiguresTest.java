package holdback.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.model.Assortment;
import holdback.model.Demand;
import holdback.model.LotSizes;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import holdback.testing.Cases;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The figures that the sheets, the JSON and the console show, on certain demand, where they can be done by hand. */
class BusinessFiguresTest {
    /** Sells 100 for sure at 20. It costs 5 now and 7 later, and a leftover recovers 1. */
    private static final Product SURE = Cases.product("A", 100, 0, 0, new UnitEconomics(20, 5, 7, 1, 0));

    private static Plan plan(Assortment assortment, Stage stage) {
        return new Planner(new PlanRequest(assortment, stage), Progress.SILENT).plan();
    }

    private static Stage afterOrdering(double units) {
        return new Stage.SecondOrder(new Signals(new double[] {units}, new double[] {100}));
    }

    @Test
    void aFirstOrderInPacksBesideMyOrder() {
        Product packed = SURE.with(new SupplyTerms(0, 0, Cases.NONE, 0, LotSizes.of(30, 0)));
        Plan plan =
                plan(Cases.of(800, packed).withRounding(true), new Stage.FirstOrder(Optional.of(new double[] {90})));
        assertEquals(120, plan.unitsNow());
        assertEquals(600, plan.spendNow());
        assertEquals(0.25, plan.holdbackShare());
        assertEquals(100.0 / 120, PlanLine.sellThrough(plan.lines()), 1e-9);
        assertEquals(20 * (5 - 1), plan.costOfLots().orElseThrow(), 1e-6);
        assertEquals(100 * 20 + 20 - 600 - 90 * 15, plan.gainOverMyOrder().orElseThrow(), 1e-6);
        assertEquals(0, plan.gainOverSingleOrder(), 1e-6);
    }

    @Test
    void aSecondOrderSpendsAtTheSecondCostFromWhatTheFirstLeft() {
        Plan plan = plan(Cases.of(800, SURE), afterOrdering(60));
        assertEquals(500, plan.holdback());
        assertEquals(40, plan.unitsNow(), 1e-6);
        assertEquals(280, plan.spendNow(), 1e-6);
        assertEquals(220, plan.moneyLeft(), 1e-6);
        assertEquals(40 * 13, plan.gainOverSingleOrder(), 1e-6);
        assertEquals(520.0 / 900, plan.relativeGainOverSingleOrder().orElseThrow(), 1e-9);
    }

    /** The first order cost 300 of a budget of 0, so 700 of a further 1,000 is left for a reorder that needs 7,000. */
    @Test
    void furtherMoneyFirstCoversAnOverspentBudget() {
        Assortment assortment = Cases.of(0, SURE.with(new Demand(1060, 0, 0, 0)));
        Planner planner = new Planner(new PlanRequest(assortment, afterOrdering(60)), Progress.SILENT);
        assertEquals(0, planner.plan().moneyLeft());
        assertEquals(0, planner.plan().productsNow());
        assertEquals(100 * 13, planner.analysis().furtherThousand(), 1e-6);
    }

    @Test
    void onceSignalsAreInThePastIsNotVaried() {
        Analysis analysis =
                new Planner(new PlanRequest(Cases.of(800, SURE), afterOrdering(60)), Progress.SILENT).analysis();
        assertEquals(
                Set.of("Price", "Second cost", "Salvage", "Forecast", "Forecast SD", "Demand SD"),
                analysis.tornado().stream().map(Analysis.Swing::input).collect(Collectors.toSet()));
        assertEquals(
                List.of(Analysis.Topic.SECOND_COST, Analysis.Topic.SHORTAGE_PENALTY),
                analysis.sweeps().stream().map(Analysis.Sweep::topic).toList());
        assertEquals(List.of(), analysis.profitBySpend());
        assertEquals(100 * 2, analysis.tornado().get(0).higher().change(), 1e-6);
    }
}
