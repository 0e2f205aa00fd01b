package holdback.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.model.Distribution;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalEstimatorTest {
    private static final double NONE = Double.NaN;

    private final EvidenceBuilder evidence = new EvidenceBuilder();

    /** For a forecast of 1,000 whose signal has this SD before it is seen. */
    private SignalEstimate estimate(double sd, SignalEvidence typed) {
        evidence.products.clear();
        evidence.typed(1000, TypedValue.units(0.8 * sd), TypedValue.units(0.6 * sd));
        return SignalEstimator.estimate(List.of(typed), evidence.estimate()).get(0);
    }

    @Test
    void earlySalesAreScaledToTheSeason() {
        assertEquals(650, estimate(300, new SignalEvidence(NONE, 130, 0.2)).signal());
        assertEquals(NONE, estimate(300, SignalEvidence.NONE).signal());
    }

    @Test
    void aTypedSignalMustMatchItsEarlySalesUpToRounding() {
        SignalEstimate rounded = estimate(300, new SignalEvidence(667, 200, 0.3));
        assertEquals(667, rounded.signal());
        assertFalse(rounded.conflicting());
        assertTrue(estimate(300, new SignalEvidence(700, 200, 0.3)).conflicting());
    }

    /** Past demand averaged 0.8 of the forecast and past signals 0.4, so a signal stands for twice as much. */
    @Test
    void biasIsCorrectedOnlyWhenAsked() {
        evidence.seasonWithSignals();
        assertEquals(450, estimate(300, new SignalEvidence(450, NONE, NONE)).signal());
        evidence.correctBias = true;
        SignalEstimate corrected = estimate(300, new SignalEvidence(450, NONE, NONE));
        assertEquals(900, corrected.signal(), 1e-9);
        assertEquals(450, corrected.uncorrected());
    }

    /** Four SDs of 100 reach 1,400; on logarithms, 1000 exp(4 sqrt(ln 1.01)) = 1,490. */
    @ParameterizedTest(name = "{0}, SD {1}, signal {2}")
    @CsvSource({
        "NORMAL, 100, 1390, PLAUSIBLE",
        "NORMAL, 100, 1410, FAR_OFF",
        "NORMAL, 100, 590, FAR_OFF",
        "NORMAL, 300, 210, PLAUSIBLE",
        "NORMAL, 300, 190, FAR_OFF",
        "NORMAL, 500, 0, PLAUSIBLE",
        "NORMAL, 0, 5000, PLAUSIBLE",
        "LOGNORMAL, 100, 1480, PLAUSIBLE",
        "LOGNORMAL, 100, 1500, FAR_OFF",
        "LOGNORMAL, 500, 0, IMPOSSIBLE_ZERO"
    })
    void aSignalThatIsHardToBelieveIsMarked(
            Distribution distribution, double sd, double signal, SignalEstimate.Fit fit) {
        evidence.distribution = distribution;
        assertEquals(fit, estimate(sd, new SignalEvidence(signal, NONE, NONE)).fit());
    }
}
