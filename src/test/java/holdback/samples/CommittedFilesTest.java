package holdback.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.testing.Books;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The files in templates/ and samples/ are what the code makes. Rewrite them with -Dholdback.rewrite=true. */
class CommittedFilesTest {
    @Test
    void theyMatchTheCode() throws IOException {
        Map<Path, byte[]> expected = new TreeMap<>();
        expected.put(Path.of("templates/holdback-template.xlsx"), Samples.template());
        expected.put(
                Path.of("samples/apparel.xlsx"), Samples.assortment(Samples.USUAL_PRODUCTS, Samples.USUAL_SEED, false));
        for (Lesson lesson : Lesson.values()) {
            expected.put(
                    Path.of("samples", lesson.id() + ".xlsx"),
                    Samples.lesson(lesson, lesson.products(), Samples.USUAL_SEED));
        }
        for (Map.Entry<Path, byte[]> file : expected.entrySet()) {
            if (Boolean.getBoolean("holdback.rewrite")) {
                Files.createDirectories(file.getKey().getParent());
                Files.write(file.getKey(), file.getValue());
            }
            // By values, as JDKs differ in how they write XML and how they compress it.
            Books made = Books.of(file.getValue());
            Books committed = Books.of(Files.readAllBytes(file.getKey()));
            assertEquals(made.names(), committed.names());
            made.names()
                    .forEach(sheet ->
                            assertEquals(made.text(sheet), committed.text(sheet), file.getKey() + " " + sheet));
        }
    }
}
