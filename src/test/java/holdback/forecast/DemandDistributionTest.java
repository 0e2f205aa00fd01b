package holdback.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.model.Assortment;
import holdback.model.Distribution;
import holdback.model.UnitEconomics;
import holdback.testing.Cases;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every distribution must satisfy, against numerical integration over its score. */
class DemandDistributionTest {
    private static final NormalDistribution STANDARD = new NormalDistribution(null, 0, 1);
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

    /** In units, at a forecast of 100. */
    private static final double TOLERANCE = 1e-6;

    /** In SDs of the score. The tails beyond weigh less than 1e-18. */
    private static final double FAR = 9;

    private static DemandModel model(Distribution distribution) {
        Assortment one = Cases.of(0, Cases.product("A", 100, 40, 30, new UnitEconomics(20, 5, 7, 1, 0)));
        return DemandModel.awaitingSignals(Cases.withDistribution(one, distribution));
    }

    @ParameterizedTest
    @EnumSource
    void theMeanAndSdAreThePlanners(Distribution distribution) {
        DemandDistribution demand = model(distribution).distribution(0);
        DoubleUnaryOperator units = e -> demand.units(demand.scoreMean() + demand.totalSd() * e);
        assertEquals(100, expectation(units, -FAR, FAR), TOLERANCE);
        assertEquals(50, Math.sqrt(expectation(e -> Math.pow(units.applyAsDouble(e) - 100, 2), -FAR, FAR)), TOLERANCE);
        for (DemandDistribution each : List.of(demand, demand.withoutUpdate())) {
            assertEquals(100, each.mean(), TOLERANCE);
            assertEquals(50, each.sd(), TOLERANCE);
        }
    }

    @ParameterizedTest
    @EnumSource
    void scoresAndUnitsAreInverses(Distribution distribution) {
        DemandDistribution demand = model(distribution).distribution(0);
        double score = demand.score(130);
        assertEquals(130, demand.units(score), TOLERANCE);
        assertEquals(
                (demand.units(score + 1e-5) - demand.units(score - 1e-5)) / 2e-5, demand.unitsPerScore(130), TOLERANCE);
    }

    /** The demand factor is a float, hence the wider tolerance. */
    @ParameterizedTest
    @EnumSource
    void theTargetIsLinearInTheDemandFactor(Distribution distribution) {
        DemandDistribution demand = model(distribution).distribution(0);
        for (float z : new float[] {-2, 0.3f, 1.7f}) {
            double target = demand.units(demand.scoreMean() + demand.updateSd() * z + demand.residualSd() * 0.6);
            assertEquals(target, demand.targetIntercept(0.6) + demand.targetSlope(0.6) * demand.demandFactor(z), 1e-4);
            assertEquals(z, demand.reorderThreshold(target, 0.6), 1e-9);
        }
    }

    @ParameterizedTest
    @EnumSource
    void partialExpectationsAreTheirIntegrals(Distribution distribution) {
        DemandDistribution demand = model(distribution).distribution(0);
        DoubleUnaryOperator target = z -> demand.target(demand.updatedMean(z), 0.6);
        assertEquals(lostSales(demand, 115, 0.4), demand.lostSales(115, demand.updatedMean(0.4)), TOLERANCE);
        assertEquals(expectation(z -> lostSales(demand, 115, z), -FAR, FAR), demand.lostSales(115), TOLERANCE);
        assertEquals(
                expectation(z -> lostSales(demand, 115, z), -FAR, 0.4), demand.lostSalesBelow(115, 0.4), TOLERANCE);
        assertEquals(stockoutChance(demand, 115, 0.4), demand.stockoutChance(115, 0.4), 1e-9);
        assertEquals(
                (stockoutChance(demand, 114.99, 0.4) - stockoutChance(demand, 115.01, 0.4)) / 0.02,
                demand.densityBelow(115, 0.4),
                1e-9);
        assertEquals(expectation(target, -0.5, 1.2), demand.targetBetween(0.6, -0.5, 1.2), TOLERANCE);
        assertEquals(
                expectation(z -> lostSales(demand, target.applyAsDouble(z), z), -0.5, 1.2),
                demand.lostSalesBetween(0.6, -0.5, 1.2),
                TOLERANCE);
    }

    /** Even a small sample must not bias the mean reorder. */
    @ParameterizedTest
    @EnumSource
    void scenariosHaveTheExactMeanDemandFactor(Distribution distribution) {
        DemandModel model = model(distribution);
        Scenarios scenarios = new ScenarioGenerator(model, 32, 1).forProducts(new int[] {0}, new double[] {1});
        DemandDistribution demand = model.distribution(0);
        double meanFactor = Arrays.stream(scenarios.demandFactor())
                .mapToDouble(row -> row[0])
                .average()
                .orElseThrow();
        assertEquals(
                expectation(z -> demand.units(demand.updatedMean(z)), -FAR, FAR),
                demand.targetIntercept(0) + demand.targetSlope(0) * meanFactor,
                1e-4);
    }

    private static double lostSales(DemandDistribution demand, double stock, double z) {
        double from = Math.max(-FAR, stockoutAbove(demand, stock, z));
        return from >= FAR
                ? 0
                : expectation(e -> demand.units(demand.updatedMean(z) + demand.residualSd() * e) - stock, from, FAR);
    }

    private static double stockoutChance(DemandDistribution demand, double stock, double limit) {
        return expectation(z -> STANDARD.cumulativeProbability(-stockoutAbove(demand, stock, z)), -FAR, limit);
    }

    /** The residual above which demand exceeds the stock. */
    private static double stockoutAbove(DemandDistribution demand, double stock, double z) {
        return (demand.score(stock) - demand.updatedMean(z)) / demand.residualSd();
    }

    /** E[f(Z); from &lt; Z &lt; to], for a standard normal Z. */
    private static double expectation(DoubleUnaryOperator f, double from, double to) {
        return RULES.legendre(64, from, to).integrate(z -> STANDARD.density(z) * f.applyAsDouble(z));
    }
}
