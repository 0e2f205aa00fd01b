package holdback;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Only the classes in the table under "The file" in docs/development.md know the format themselves. */
class FormatBoundaryTest {
    private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");
    private static final String SAX_ZIP_OR_RECORDS = "(org.xml.sax|javax.xml|java.util.zip|org.apache.commons.compress"
            + "|org.apache.poi.xssf.binary)\\..*|org.apache.poi.util.LittleEndian.*";

    @Test
    void noOtherClassTouchesSaxZipStreamsOrRawRecords() throws IOException {
        noClasses()
                .that()
                .resideInAPackage("holdback.workbook..")
                .and()
                .haveNameNotMatching(".*\\.(" + String.join("|", listed()) + ")(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(SAX_ZIP_OR_RECORDS)
                .check(SOURCE);
    }

    @Test
    void eachClassInTheTableExists() throws IOException {
        for (String name : listed()) {
            assertTrue(SOURCE.stream().anyMatch(type -> type.getSimpleName().equals(name)), name);
        }
    }

    /** The names in the table's first column. */
    private static List<String> listed() throws IOException {
        return Files.readAllLines(Path.of("docs/development.md")).stream()
                .dropWhile(line -> !line.startsWith("| Piece |"))
                .takeWhile(line -> line.startsWith("|"))
                .flatMap(line -> Pattern.compile("`(\\w+)`")
                        .matcher(line.split("\\|", -1)[1])
                        .results())
                .map(name -> name.group(1))
                .toList();
    }
}
