package holdback.planning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.model.Assortment;
import holdback.model.Budget;
import holdback.model.Correlation;
import holdback.model.LotSizes;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.model.Stage;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import holdback.testing.Ask;
import holdback.testing.Cases;
import holdback.testing.PlainModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TermsTest {
    private static final UnitEconomics USUAL = new UnitEconomics(20, 5, 7, 1, 0);

    private static PlanLine plan(double forecast, double budget, UnitEconomics economics, SupplyTerms terms) {
        return Ask.plan(Cases.of(
                                budget,
                                Cases.product("A", forecast, 0.2 * forecast, 0.1 * forecast, economics)
                                        .with(terms))
                        .withRounding(true))
                .lines()
                .get(0);
    }

    private static SupplyTerms lots(double pack, double moq) {
        return new SupplyTerms(0, 0, Cases.NONE, Cases.NONE, LotSizes.of(pack, moq));
    }

    @Test
    void anMoqOf15WithPacksOf3IsMetOrDroppedByProfit() {
        Set<Double> orders = IntStream.rangeClosed(1, 20)
                .mapToObj(forecast -> plan(forecast, 1000, USUAL, lots(3, 15)).firstOrder())
                .collect(Collectors.toSet());
        assertEquals(Set.of(0.0, 15.0, 18.0, 21.0, 24.0), orders);
        // Fifteen units lose 60 unsold, and each sale brings back 19: two sales do not pay, and five do.
        assertEquals(Reason.UNDER_MOQ, plan(2, 1000, USUAL, lots(3, 15)).reason());
        assertEquals(Reason.LIFTED, plan(5, 1000, USUAL, lots(3, 15)).reason());
    }

    @Test
    void aCapOf106WithPacksOf100Gives100() {
        PlanLine line = plan(190, 10_000, USUAL, new SupplyTerms(0, 0, 106, 0, LotSizes.of(100, 0)));
        assertEquals(100, line.firstOrder());
        assertEquals(Reason.AT_MAX_FIRST, line.reason());
    }

    @Test
    void stockAboveTheTargetGivesNothingAndCostsNothing() {
        PlanLine line = plan(100, 1000, USUAL, new SupplyTerms(300, 0, Cases.NONE, Cases.NONE, LotSizes.UNITS));
        assertEquals(0, line.firstOrder());
        assertEquals(Reason.IN_STOCK, line.reason());
        assertEquals(100 * 20 + 200, line.profit(), 0.01);
    }

    @Test
    void aCommitmentIsBoughtEvenAtALoss() {
        PlanLine line = plan(
                100,
                5000,
                new UnitEconomics(4, 5, 7, 1, 0),
                new SupplyTerms(0, 20, Cases.NONE, Cases.NONE, LotSizes.of(6, 0)));
        assertEquals(24, line.firstOrder());
        assertEquals(Reason.COMMITTED, line.reason());
    }

    @Test
    void moneyTooLittleForTheMoqIsNotCountedOn() {
        PlanLine line = plan(100, 700, USUAL, lots(1, 90));
        assertEquals(0, line.secondOrder());
        assertEquals(line.singleOrder(), line.firstOrder());
    }

    @Test
    void aReorderNoDearerThanTheFirstOrderIsWaitedFor() {
        PlanLine line = plan(100, 1000, new UnitEconomics(20, 5, 5, 1, 0), SupplyTerms.NONE);
        assertEquals(0, line.firstOrder());
        assertEquals(Reason.WAIT, line.reason());
    }

    /** Serel (2012), Table 1, recomputed: a budget of 120 gives 21.807 and 274.686; one of 130 gives 21.308 and 277.595. */
    @Test
    void aBudgetForEachProductGivesEachItsOwnAnswer() {
        Product product = Cases.product("A", 20, Math.sqrt(20), Math.sqrt(2), new UnitEconomics(20, 5, 7, 1, 2));
        Assortment assortment = Cases.of(0, product, product)
                .withBudgets(List.of(Budget.main(0), new Budget("X", 120), new Budget("Y", 130)));
        AtomicInteger next = new AtomicInteger();
        Planner planner = new Planner(
                PlanRequest.of(assortment.withProducts(each -> each.inBudget(next.incrementAndGet()))),
                Progress.SILENT);
        assertArrayEquals(new double[] {21.807, 21.308}, Ask.orders(planner.plan()), 0.005);
        assertEquals(274.686 + 277.595, planner.plan().profit(), 0.01);
        double pooled = Ask.plan(Cases.of(250, product, product)).profit();
        assertEquals(
                pooled - planner.plan().profit(),
                planner.analysis().poolingGain().orElseThrow(),
                0.02);
    }

    @Test
    void groupsLearnFromEachOthersSignals() {
        Product product = Cases.product("A", 100, 30, 15, USUAL);
        Assortment apart = Cases.of(600, product, product).withBudgets(List.of(Budget.main(600), new Budget("Y", 700)));
        AtomicInteger next = new AtomicInteger();
        Assortment grouped = apart.withProducts(each -> each.inBudget(next.getAndIncrement()));
        assertTrue(Ask.plan(grouped.withCorrelations(Correlation.uniform(2, 0.95), Correlation.none(2)))
                        .profit()
                > Ask.plan(grouped).profit() + 1);
    }

    @Test
    void myOrderIsValuedTrulyAndItsWorstLineIsNamedFirst() {
        Assortment assortment = Cases.random(Cases.seeded(5), 8, 500).withRounding(true);
        double[] best = Ask.orders(Ask.plan(assortment));
        double[] mine =
                Arrays.stream(best).map(units -> Math.floor(0.99 * units)).toArray();
        int largest = IntStream.range(0, 8)
                .boxed()
                .max(Comparator.comparingDouble(i -> best[i]))
                .orElseThrow();
        mine[largest] = 0;
        Planner planner =
                new Planner(new PlanRequest(assortment, new Stage.FirstOrder(Optional.of(mine))), Progress.SILENT);
        PlainModel model = new PlainModel(assortment.withRounding(false));
        double truth = model.profit(mine, model.scenarios(1 << 14));
        assertEquals(truth, planner.plan().myOrderProfit().orElseThrow(), 0.0005 * truth);
        List<Analysis.Change> changes =
                planner.analysis().review().orElseThrow().changes();
        assertEquals(
                List.of("P" + largest),
                changes.stream().map(change -> change.product().sku()).toList());
        assertTrue(changes.get(0).gain() > 0.8 * (planner.plan().profit() - truth));
    }
}
