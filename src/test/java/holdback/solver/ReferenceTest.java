package holdback.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import holdback.model.Assortment;
import holdback.model.UnitEconomics;
import holdback.planning.Plan;
import holdback.testing.Ask;
import holdback.testing.Cases;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The paper's cases as recomputed by an independent solver, and answers published by other packages. */
class ReferenceTest {
    static List<Arguments> paper() {
        List<Arguments> cases = new ArrayList<>();
        for (JsonNode table : Cases.resource("paper.json")) {
            table.get("results")
                    .forEach(row -> cases.add(Arguments.of(
                            table.get("name").asText(),
                            row.get("budget"),
                            table.get("inputs"),
                            row.get("recomputed"))));
        }
        assertEquals(53, cases.size());
        return cases;
    }

    @ParameterizedTest(name = "{0}, budget {1}")
    @MethodSource
    void paper(String name, JsonNode budget, JsonNode inputs, JsonNode expected) {
        Plan plan = Ask.plan(Cases.paper(inputs, budget));
        for (int i = 0; i < plan.lines().size(); i++) {
            assertEquals(
                    expected.get("firstOrder").get(i).asDouble(),
                    plan.lines().get(i).firstOrder(),
                    0.05,
                    name);
            assertEquals(
                    expected.get("singleOrder").get(i).asDouble(),
                    plan.lines().get(i).singleOrder(),
                    0.05,
                    name);
        }
        assertEquals(expected.get("expectedProfit").asDouble(), plan.profit(), 0.05);
        assertEquals(expected.get("singleOrderProfit").asDouble(), plan.singleOrderProfit(), 0.05);
        assertEquals(expected.get("expectedPurchaseCost").asDouble(), plan.firstSpend() + plan.secondSpend(), 0.05);
    }

    static Iterable<JsonNode> published() {
        return Cases.resource("published.json");
    }

    /** Those packages let demand go negative; flooring it adds (price - salvage) times the expected negative part. */
    @ParameterizedTest
    @MethodSource
    void published(JsonNode given) {
        double forecast = given.get("forecast").asDouble();
        double sd = given.path("totalSd").asDouble(given.path("forecastSd").asDouble());
        UnitEconomics economics = new UnitEconomics(
                given.get("price").asDouble(),
                given.get("cost1").asDouble(),
                given.path("cost2").asDouble(Cases.NONE),
                given.get("salvage").asDouble(),
                0);
        NormalDistribution standard = new NormalDistribution(null, 0, 1);
        double floor = economics.mismatchCost()
                * (sd * standard.density(forecast / sd) - forecast * standard.cumulativeProbability(-forecast / sd));
        Assortment assortment = Cases.of(Cases.NONE, Cases.product("A", forecast, sd, 0, economics));
        if (given.has("firstOrder")) {
            // Published for the optimum rounded to a whole unit, and a continuous second order.
            double[] order = {Math.rint(Ask.orders(Ask.plan(assortment))[0])};
            ExpectedOutcome expected = Solver.of(assortment).expect(order, assortment.amounts());
            assertEquals(given.get("firstOrder").asDouble(), order[0]);
            assertEquals(given.get("expectedSecondOrder").asDouble(), expected.reorder()[0], 0.005);
            assertEquals(given.get("expectedProfit").asDouble() + floor, expected.totalProfit(), 0.01);
        } else {
            Plan plan = Ask.plan(assortment);
            assertEquals(
                    given.get("singleOrder").asDouble(), plan.lines().get(0).firstOrder(), 0.005);
            assertEquals(given.get("singleOrderProfit").asDouble() + floor, plan.profit(), 0.005);
        }
    }
}
