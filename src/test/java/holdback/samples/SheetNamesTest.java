package holdback.samples;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.job.Pipeline;
import holdback.planning.Progress;
import holdback.testing.Ask;
import holdback.testing.Books;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Excel reserves the sheet name History. */
class SheetNamesTest {
    private static void assertNoHistory(byte[] workbook) {
        List<String> names = Books.of(workbook).names();
        assertFalse(names.stream().anyMatch("History"::equalsIgnoreCase), names::toString);
    }

    /** CommittedFilesTest holds these files to what the code makes. */
    @Test
    void noTemplateOrSampleHasTheReservedName() throws IOException {
        for (String folder : List.of("templates", "samples")) {
            try (Stream<Path> files = Files.list(Path.of(folder))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".xlsx")).toList()) {
                    assertNoHistory(Files.readAllBytes(file));
                }
            }
        }
        assertTrue(Books.of(Samples.template()).names().contains("Sales History"));
    }

    @Test
    void norDoTheirAnswers() {
        assertNoHistory(Pipeline.answer(Samples.template(), Progress.SILENT).workbook());
        assertNoHistory(Ask.result(Samples.lesson(Lesson.HISTORY, Lesson.HISTORY.products(), Samples.USUAL_SEED)));
    }

    @Test
    void norDoesTheCopyOfAPlannersHistoryInAProblemsWorkbook() {
        byte[] faulty = Books.plain()
                .sheet("History", "SKU|Forecast|Actual", "A|100|lots")
                .bytes();
        Ask.assertFinds(Ask.problems(faulty), "History!C2", "not a number");
        assertNoHistory(Pipeline.answer(faulty, Progress.SILENT).workbook());
    }
}
