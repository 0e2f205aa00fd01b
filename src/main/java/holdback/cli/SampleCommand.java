package holdback.cli;

import static java.util.Objects.requireNonNull;

import holdback.samples.Lesson;
import holdback.samples.Samples;
import holdback.workbook.Display;
import holdback.workbook.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sample", description = "Writes a made-up workbook, or a lesson with questions and an answer key.")
final class SampleCommand extends Subcommand {
    private static final int MOST_TRAINEES = 500;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The workbook to write, ending in .xlsx.")
    private @Nullable Path file;

    @Option(
            names = "--products",
            paramLabel = "N",
            description = "How many products (default: 40, or the lesson's own).")
    private @Nullable Integer products;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same workbook (default: 1).")
    private long seed = Samples.USUAL_SEED;

    @Option(names = "--matrices", description = "Give covariance sheets, in place of SDs and category correlations.")
    private boolean matrices;

    @Option(names = "--calendar", description = "Give the range a twelve-week season, a sales curve and a lead time.")
    private boolean calendar;

    @Option(names = "--lesson", paramLabel = "NAME", description = "Write this lesson.")
    private @Nullable String lessonName;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Write N different workbooks, FILE-01.xlsx and on, with the answers in FILE-keys.xlsx.")
    private @Nullable Integer count;

    @Option(names = "--list", description = "Name the lessons.")
    private boolean list;

    @Override
    public Integer call() throws IOException {
        if (list) {
            Arrays.stream(Lesson.values())
                    .forEach(lesson ->
                            out().println(String.format(Locale.ROOT, "%-23s %s", lesson.id(), lesson.title())));
            return 0;
        }
        check(file != null, "Name the FILE to write, or use --list.");
        Path target = requireNonNull(file);
        Optional<Lesson> lesson = Optional.ofNullable(lessonName).flatMap(Lesson::named);
        check(
                lessonName == null || lesson.isPresent(),
                "There is no lesson called " + lessonName + ". See them with: holdback sample --list");
        check(
                !calendar || (lesson.isEmpty() && count == null),
                "Leave out --calendar. For a lesson or a class, use --lesson lead-time.");
        int size = size(lesson);
        if (count != null) {
            classroom(target, lesson, size, count);
        } else {
            checkNew(target);
            writeNew(
                    target,
                    lesson.isPresent()
                            ? Samples.lesson(lesson.get(), size, seed)
                            : calendar
                                    ? Samples.withCalendar(size, seed, matrices)
                                    : Samples.assortment(size, seed, matrices));
        }
        return 0;
    }

    private int size(Optional<Lesson> lesson) {
        int size = products != null ? products : lesson.map(Lesson::products).orElse(Samples.USUAL_PRODUCTS);
        int most = matrices ? Limits.MATRIX_PRODUCTS : Limits.PRODUCTS;
        check(
                size >= 1 && size <= most,
                "--products must be from 1 to " + Display.count(most) + (matrices ? " with --matrices." : "."));
        lesson.ifPresent(chosen -> {
            check(!matrices, "A lesson has its own correlations: leave out --matrices.");
            check(
                    chosen.isScalable() || size == chosen.products(),
                    "This lesson has " + Display.some(chosen.products(), "product") + ": leave out --products.");
            check(
                    !chosen.isScalable() || size >= Lesson.LEAST_PRODUCTS,
                    "This lesson needs " + Lesson.LEAST_PRODUCTS + " products or more.");
        });
        return size;
    }

    private void classroom(Path target, Optional<Lesson> lesson, int size, int trainees) throws IOException {
        check(trainees >= 1 && trainees <= MOST_TRAINEES, "--count must be from 1 to " + MOST_TRAINEES + ".");
        String stem = String.valueOf(target.getFileName()).replaceFirst("(?i)\\.xlsx$", "");
        List<String> names = IntStream.rangeClosed(1, trainees)
                .mapToObj(k -> String.format(Locale.ROOT, "%s-%02d.xlsx", stem, k))
                .toList();
        Path keys = target.resolveSibling(stem + "-keys.xlsx");
        checkNew(keys);
        for (String name : names) {
            checkNew(target.resolveSibling(name));
        }
        Samples.Classroom classroom = Samples.classroom(lesson, size, seed, matrices, names);
        for (int k = 0; k < trainees; k++) {
            writeNew(target.resolveSibling(names.get(k)), classroom.workbooks().get(k));
        }
        writeNew(keys, classroom.keys());
    }
}
