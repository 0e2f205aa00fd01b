package holdback.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.UnitEconomics;
import holdback.testing.Cases;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DemandModelTest {
    private static final UnitEconomics ANY = new UnitEconomics(20, 5, 7, 1, 2);

    @Test
    void oneSignalMovesTheForecastByItsShareOfTheVariance() {
        DemandDistribution after = updated(Cases.of(100, Cases.product("A", 20, Math.sqrt(20), Math.sqrt(2), ANY)), 31)
                .distribution(0);
        assertEquals(20 + 11 * 20 / 22.0, after.mean(), 1e-9);
        assertEquals(Math.sqrt(2 + 20 * 2 / 22.0), after.sd(), 1e-9);
    }

    @Test
    void aPerfectlyCorrelatedProductLearnsAllFromAPerfectSignal() {
        Assortment twins = Cases.of(100, Cases.product("A", 20, 4, 0, ANY), Cases.product("B", 50, 10, 3, ANY));
        for (Correlation one :
                List.of(Correlation.uniform(2, 1), new Correlation.Matrix(new double[][] {{1, 1}, {1, 1}}))) {
            DemandDistribution unobserved = updated(twins.withCorrelations(one, Correlation.none(2)), 24, Double.NaN)
                    .distribution(1);
            assertEquals(60, unobserved.mean(), 1e-6);
            assertEquals(3, unobserved.sd(), 1e-6);
        }
    }

    /** The textbook formula for a conditional normal, with some signals missing and signal noise of its own. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theUpdateIsThatOfTheTextbook(int seed) {
        Random random = Cases.seeded(seed);
        int size = 7;
        Assortment assortment = Cases.random(random, size, 100).withProducts(product -> {
            Demand d = product.demand();
            return product.with(
                    new Demand(d.forecast(), d.forecastSd(), d.demandSd(), 2 * d.demandSd() * random.nextDouble()));
        });
        double[] forecast = assortment.column(p -> p.demand().forecast());
        double[] signal = IntStream.range(0, size)
                .mapToDouble(i -> i % 3 == 1 ? Double.NaN : forecast[i] + 20 * random.nextGaussian())
                .toArray();
        int[] all = IntStream.range(0, size).toArray();
        int[] observed = Arrays.stream(all).filter(i -> i % 3 != 1).toArray();
        RealMatrix priorCovariance = covariance(
                assortment.forecastCorrelation(),
                assortment.column(p -> p.demand().forecastSd()));
        RealMatrix noise = covariance(
                assortment.demandCorrelation(),
                assortment.column(p -> p.demand().signalSd()));
        RealMatrix gain = priorCovariance
                .getSubMatrix(all, observed)
                .multiply(MatrixUtils.inverse(priorCovariance.add(noise).getSubMatrix(observed, observed)));
        double[] shift = gain.operate(Arrays.stream(observed)
                .mapToDouble(i -> signal[i] - forecast[i])
                .toArray());
        RealMatrix posteriorCovariance =
                priorCovariance.subtract(gain.multiply(priorCovariance.getSubMatrix(observed, all)));
        DemandModel demandModel = updated(assortment, signal);
        for (int i = 0; i < size; i++) {
            double demandSd = assortment.products().get(i).demand().demandSd();
            assertEquals(forecast[i] + shift[i], demandModel.distribution(i).mean(), 1e-6);
            assertEquals(
                    Math.sqrt(posteriorCovariance.getEntry(i, i) + demandSd * demandSd),
                    demandModel.distribution(i).sd(),
                    1e-6);
        }
    }

    @Test
    void lognormalDemandKeepsTheMeanAndTheVariance() {
        DemandDistribution distribution = DemandModel.awaitingSignals(
                        Cases.lognormal(Cases.of(100, Cases.product("A", 200, 120, 50, ANY))))
                .distribution(0);
        assertEquals(200, distribution.mean(), 1e-9);
        assertEquals(130, distribution.sd(), 1e-9);
    }

    @Test
    void categoryCorrelationsArePossibleJustWhenTheirMatrixIs() {
        Random random = new Random(3);
        int possible = 0;
        for (int k = 0; k < 500; k++) {
            double[] within = new double[3];
            Arrays.fill(within, 1.6 * random.nextDouble() - 0.6);
            var byCategory =
                    new Correlation.ByCategory(random.ints(6, 0, 3).toArray(), within, 1.4 * random.nextDouble() - 0.5);
            boolean expected = CorrelationCheck.possible(Matrices.of(byCategory, 6));
            assertEquals(expected, CorrelationCheck.possible(byCategory));
            possible += expected ? 1 : 0;
        }
        assertTrue(possible > 100 && possible < 400);
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    private static DemandModel updated(Assortment assortment, double... signal) {
        return DemandModel.given(assortment, signal);
    }

    private static RealMatrix covariance(Correlation correlation, double[] sd) {
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(sd);
        return scale.multiply(MatrixUtils.createRealMatrix(Matrices.of(correlation, sd.length)))
                .multiply(scale);
    }
}
