package holdback.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.model.Correlation;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CorrelationEstimatorTest {
    private final EvidenceBuilder evidence = new EvidenceBuilder();

    private CorrelationEstimate estimate(double within, double across, String... categories) {
        evidence.within = OptionalDouble.of(within);
        evidence.across = OptionalDouble.of(across);
        Arrays.stream(categories).forEach(category -> evidence.product(category, TypedValue.units(100)));
        return evidence.estimate().byCategory().orElseThrow();
    }

    @Test
    void productsWithoutACategoryStandApart() {
        CorrelationEstimate estimate = estimate(0.5, 0.1, "coats", "coats", "", "");
        assertEquals(0.5, estimate.correlation().between(0, 1));
        assertEquals(0.1, estimate.correlation().between(1, 2));
        assertEquals(0.1, estimate.correlation().between(2, 3));
        assertEquals(CorrelationEstimate.Uncategorised.APART, estimate.uncategorised());
    }

    @Test
    void withNoCategoryAtAllTheyFormOne() {
        CorrelationEstimate estimate = estimate(0.5, 0.1, "", "");
        assertEquals(0.5, estimate.correlation().between(0, 1));
        assertEquals(CorrelationEstimate.Uncategorised.TOGETHER, estimate.uncategorised());
    }

    /** Three products with one correlation need it to be -1/2 or more. */
    @Test
    void impossibleCorrelationsAreMarked() {
        assertTrue(estimate(-0.49, 0, "coats", "coats", "coats").possible());
        assertFalse(estimate(-0.51, 0).possible());
    }

    @Test
    void anEstimateYieldsToATypedCorrelation() {
        evidence.product("coats", TypedValue.units(100)).season("poor", 10);
        for (int row = 0; row < 10; row++) {
            evidence.history.add(new PastProduct("good", "coats", 1000, Double.NaN, row % 2 == 0 ? 1100 : 1300));
        }
        assertTrue(evidence.estimate().byCategory().orElseThrow().across().value() > 0.5);
        assertEquals(
                Source.DEFAULT,
                evidence.estimate().byCategory().orElseThrow().within().source());
        evidence.within = OptionalDouble.of(0.2);
        CorrelationEstimate estimate = evidence.estimate().byCategory().orElseThrow();
        assertEquals(new CorrelationEstimate.Value(0.2, Source.TYPED), estimate.within());
        assertEquals(new CorrelationEstimate.Value(0.2, Source.HISTORY), estimate.across());
    }

    @Test
    void aMatrixWinsOverTheCategories() {
        estimate(0.5, 0.1, "coats", "coats");
        evidence.matrix = Optional.of(new Correlation.Matrix(new double[][] {{1, -0.3}, {-0.3, 1}}));
        assertEquals(-0.3, evidence.estimate().forecastCorrelation().between(0, 1));
        assertEquals(Optional.empty(), evidence.estimate().byCategory());
    }
}
