package holdback.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Against commons-math3's distribution, and plain numerical integration. */
class NormalTest {
    private static final NormalDistribution REFERENCE = new NormalDistribution(null, 0, 1);

    @Test
    void theTableIsGoodToTwelveDecimals() {
        new Random(1).doubles(5000, -9, 9).forEach(x -> {
            assertEquals(REFERENCE.cumulativeProbability(x), Normal.below(x), 1e-12);
            assertEquals(REFERENCE.density(x) - x * REFERENCE.cumulativeProbability(-x), Normal.loss(x), 1e-12);
        });
    }

    @Test
    void theRoughFiguresAreAsGoodAsTheySay() {
        new Random(3)
                .doubles(5000, -12, 12)
                .forEach(x -> assertEquals(
                        REFERENCE.cumulativeProbability(-x), Normal.roughAbove(Normal.tableIndex(x), x), 1e-5));
        new Random(4)
                .doubles(5000)
                .forEach(p -> assertEquals(REFERENCE.inverseCumulativeProbability(p), Normal.roughQuantile(p), 1e-4));
    }

    @Test
    void theBivariateAgreesWithIntegration() {
        Random random = new Random(2);
        for (int k = 0; k < 200; k++) {
            double a = k % 10 == 0 ? 0 : 2 * random.nextGaussian();
            double b = k % 15 == 0 ? 0 : 2 * random.nextGaussian();
            double rho = 0.995 * random.nextDouble();
            double rhoComplement = Math.sqrt(1 - rho * rho);
            double expected = new IterativeLegendreGaussIntegrator(64, 1e-13, 1e-13)
                    .integrate(
                            100_000,
                            x -> REFERENCE.density(x) * REFERENCE.cumulativeProbability((b - rho * x) / rhoComplement),
                            -10,
                            a);
            assertEquals(expected, BivariateNormal.below(a, b, rho, rhoComplement), 1e-10);
        }
    }

    @Test
    void atACorrelationOfOneOnlyTheLowerLimitCounts() {
        assertEquals(REFERENCE.cumulativeProbability(-0.3), BivariateNormal.below(0.8, -0.3, 1, 1e-9), 1e-9);
    }
}
