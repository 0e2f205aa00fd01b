package holdback.workbook.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.workbook.CellAddress;
import holdback.workbook.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private final Findings findings = new Findings();

    private List<String> messages() {
        return findings.warnings().stream().map(Finding::message).toList();
    }

    @Test
    void warningsAreGroupedByTopicAndNotByTheirWords() {
        findings.warn(WarningKind.ZERO_SIGNAL, null, () -> "first zero");
        findings.warn(null, "alone");
        findings.warn(WarningKind.NOT_A_FORECASTER.about("Slavage"), null, () -> "on Products");
        findings.warn(WarningKind.NOT_A_FORECASTER.about("MQO"), null, () -> "another header");
        findings.warn(WarningKind.NOT_A_FORECASTER.about("Slavage"), null, () -> "on Costs");
        findings.warn(null, "alone");
        findings.warn(WarningKind.ZERO_SIGNAL, null, () -> "second zero");
        assertEquals(
                List.of("first zero", "second zero", "alone", "on Products", "on Costs", "another header", "alone"),
                messages());
    }

    @Test
    void aRepeatedWarningIsCountedAfterTheFirstTen() {
        for (int row = 0; row < 1210; row++) {
            findings.warn(WarningKind.ZERO_SIGNAL, new CellAddress("Signals", row, 4), () -> "zero");
        }
        assertEquals(11, messages().size());
        assertEquals("And 1,200 more signals of 0.", messages().get(10));
    }
}
