package holdback;

import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.job.ResultChecksum;
import holdback.testing.Ask;
import holdback.testing.Books;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Files saved by released versions. They are never regenerated: add a folder for each new format. */
class CompatibilityTest {
    private static byte[] saved(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources/format-1", name));
    }

    @Test
    void aSavedResultIsStillKnownAsUnedited() throws IOException {
        assertEquals(Optional.of("buy.xlsx"), ResultChecksum.source(saved("results/buy.plan.xlsx")));
    }

    @Test
    void aSavedResultIsPlannedAgainInPlace() throws IOException {
        Books before = Books.of(saved("results/buy.plan.xlsx"));
        before.at("Settings", "Budget", "Value").setCellValue(100);
        Books after = Books.of(Ask.result(before.bytes()));
        assertEquals(before.names(), after.names());
        assertEquals(20, after.at("Signals", "P1", "Ordered").getNumericCellValue(), 1e-9); // Serel (2012), Table 1
    }
}
