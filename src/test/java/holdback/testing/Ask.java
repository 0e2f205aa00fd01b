package holdback.testing;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import holdback.job.Answer;
import holdback.job.Pipeline;
import holdback.model.Assortment;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.planning.Planner;
import holdback.planning.Progress;
import holdback.workbook.Finding;
import holdback.workbook.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** Short ways to ask Holdback about a workbook. */
public final class Ask {
    private Ask() {}

    public static Reading read(Books book) {
        return read(book.bytes());
    }

    public static Reading read(byte[] file) {
        return Pipeline.read(file);
    }

    public static List<Product> products(Books book) {
        return products(book.bytes());
    }

    public static List<Product> products(byte[] file) {
        return read(file).request().assortment().products();
    }

    public static List<Finding> problems(byte[] file) {
        return assertInstanceOf(Answer.Refused.class, Pipeline.answer(file, Progress.SILENT))
                .problems();
    }

    public static JsonNode json(byte[] file) {
        return parse(Pipeline.answer(file, Progress.SILENT).json());
    }

    public static JsonNode parse(byte[] json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] result(byte[] file) {
        Answer answer = Pipeline.answer(file, Progress.SILENT);
        return assertInstanceOf(Answer.Planned.class, answer, answer.summary()).workbook();
    }

    public static Plan plan(Assortment assortment) {
        return new Planner(PlanRequest.of(assortment), Progress.SILENT).plan();
    }

    public static double[] orders(Plan plan) {
        return plan.lines().stream().mapToDouble(PlanLine::firstOrder).toArray();
    }

    /** Asserts that one of the findings has this cell and all these words. */
    public static void assertFinds(List<Finding> findings, String cell, String... words) {
        assertTrue(
                findings.stream()
                        .anyMatch(finding -> String.valueOf(finding.where()).equals(cell)
                                && Arrays.stream(words).allMatch(finding.message()::contains)),
                () -> "No finding at " + cell + " with " + List.of(words) + " in " + findings);
    }

    public static void assertRefused(Books book, String cell, String... words) {
        assertFinds(problems(book.bytes()), cell, words);
    }

    public static void assertWarns(Books book, String cell, String... words) {
        assertFinds(read(book).warnings(), cell, words);
    }
}
