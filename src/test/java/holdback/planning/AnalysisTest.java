package holdback.planning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.LotSizes;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import holdback.testing.Ask;
import holdback.testing.Cases;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisTest {
    private static Assortment figure(int index, int budget) {
        return Cases.paper(
                Cases.resource("paper.json").get(index).get("inputs"), new ObjectMapper().valueToTree(budget));
    }

    private static Analysis.Variant swept(Analysis analysis, Analysis.Topic topic, double x) {
        return analysis.sweeps().stream()
                .filter(sweep -> sweep.topic() == topic)
                .flatMap(sweep -> sweep.variants().stream())
                .filter(variant -> variant.x() == x)
                .findFirst()
                .orElseThrow();
    }

    /** The recomputed values of the paper's Figures 4 and 5, at a budget of 230. */
    @Test
    void theCorrelationSweepIsThePapers() {
        Analysis analysis = new Planner(PlanRequest.of(figure(6, 230)), Progress.SILENT).analysis();
        assertEquals(360.676, swept(analysis, Analysis.Topic.CORRELATION, -0.9).profit(), 0.05);
        assertEquals(354.743, swept(analysis, Analysis.Topic.CORRELATION, 0.9).profit(), 0.05);
        assertEquals(
                2 * 5 * 21.122, swept(analysis, Analysis.Topic.CORRELATION, 0.9).spend(), 0.5);
    }

    /** Those of Figure 3 and Table 1, at a budget of 130; 1,000 more is as good as no limit. */
    @Test
    void thePenaltySweepAndAFurtherThousandAreThePapers() {
        Analysis analysis = new Planner(PlanRequest.of(figure(1, 130)), Progress.SILENT).analysis();
        assertEquals(
                278.623, swept(analysis, Analysis.Topic.SHORTAGE_PENALTY, 0).profit(), 0.01);
        assertEquals(
                5 * 22.146,
                swept(analysis, Analysis.Topic.SHORTAGE_PENALTY, 0.5).spend(),
                0.05);
        assertEquals(281.161 - 277.595, analysis.furtherThousand(), 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void curvesAndTornadoRowsAreWhatPlanningAfreshGives(int seed) {
        Random random = Cases.seeded(seed);
        Assortment plain = Cases.withLimits(random, Cases.random(random, 10, 600));
        Assortment assortment = seed % 2 == 0 ? Cases.withLots(plain, () -> LotSizes.of(12, 120)) : plain;
        double tolerance = seed % 2 == 0 ? 0.002 : 0.0005;
        Planner planner = new Planner(PlanRequest.of(assortment), Progress.SILENT);
        List<BudgetPoint> curve = planner.budgetCurve();
        for (BudgetPoint point : List.of(curve.get(1), curve.get(curve.size() - 2))) {
            Plan afresh = Ask.plan(Cases.withBudget(assortment, point.budget()));
            assertEquals(afresh.profit(), point.profit(), tolerance * afresh.profit());
            assertEquals(afresh.singleOrderProfit(), point.singleOrderProfit(), tolerance * afresh.profit());
        }
        assertTrue(curve.stream()
                .anyMatch(point -> point.budget() == assortment.totalBudget()
                        && point.profit() == planner.plan().profit()));
        Analysis analysis = planner.analysis();
        double dearer = Ask.plan(assortment.withProducts(p -> {
                    UnitEconomics e = p.economics();
                    return p.with(new UnitEconomics(
                            e.price(), 1.1 * e.firstCost(), e.secondCost(), e.salvage(), e.shortagePenalty()));
                }))
                .profit();
        assertEquals(7, analysis.tornado().size());
        assertEquals(
                dearer,
                analysis.tornado().stream()
                        .filter(swing -> swing.input().equals("First cost"))
                        .findFirst()
                        .orElseThrow()
                        .higher()
                        .profit(),
                tolerance * dearer);
        analysis.productCurves()
                .forEach(each -> each.points().forEach(point -> assertTrue(point.change() <= tolerance * dearer)));
    }

    /** Spending all of a tight budget now is the single order. */
    @Test
    void theSpendCurveEndsAtTheSingleOrder() {
        List<Analysis.Point> points = new Planner(PlanRequest.of(figure(2, 340)), Progress.SILENT)
                .analysis()
                .profitBySpend();
        assertEquals(1, points.get(points.size() - 1).x(), 1e-9);
        assertEquals(824.166, points.get(points.size() - 1).profit(), 0.05);
    }

    /** Hedged demand noise cancels in the total, which no product's own figures show. */
    @Test
    void riskFollowsDemandsOwnCorrelations() {
        Product product = Cases.product("A", 1000, 0, 100, new UnitEconomics(20, 5, Cases.NONE, 1, 0))
                .with(new SupplyTerms(2000, 0, 0, 0, LotSizes.UNITS));
        Assortment stocked = Cases.of(0, product, product);
        for (double rho : new double[] {-0.8, 0.8}) {
            Risk.Spread spread = new Planner(
                            PlanRequest.of(stocked.withCorrelations(Correlation.none(2), Correlation.uniform(2, rho))),
                            Progress.SILENT)
                    .analysis()
                    .risk()
                    .plan();
            double expected = 2 * 1.6449 * 19 * 100 * Math.sqrt(2 + 2 * rho);
            assertEquals(expected, spread.percentile(0.95) - spread.percentile(0.05), 0.03 * expected);
        }
    }
}
