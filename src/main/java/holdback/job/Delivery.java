package holdback.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts answers into folders. It replaces only what Holdback wrote for the same input and nobody has changed since; an
 * input, an edited result or another input's result makes it choose another name.
 */
public final class Delivery {
    private static final String AFTER_STEM = "\\.(plan|problems|outdated)(?: \\(\\d+\\))?(\\.xls[xm])";

    private static final Pattern WORKBOOK = Pattern.compile("(?i).*\\.xl[st][xmb]?");

    /** How many stems past the first are searched for earlier results, even if one before them has come free. */
    private static final int STEMS_SEARCHED = 4;

    /** After this many, the cause is the folder and not a few open workbooks. */
    private static final int MOST_REFUSED_RENAMES = 4;

    /** What a workbook in the results folder is, by the word after its stem. */
    private enum Kind {
        PLAN,
        PROBLEMS,
        OUTDATED
    }

    private record AnswerFile(Path path, Kind kind, String extension) {}

    private final boolean withJson;
    private final Set<Path> inputs;

    /** The inputs are never replaced, even those that are unedited results. */
    public Delivery(boolean withJson, Collection<InputFile> inputs) {
        this.withJson = withJson;
        this.inputs = inputs.stream().map(InputFile::file).collect(Collectors.toSet());
    }

    /** An answer's bytes, made outside any lock, and good for another try if delivery fails. */
    public record ResultFiles(byte[] workbook, Optional<byte[]> json, String suffix, boolean refused, String summary) {}

    public ResultFiles pack(InputFile source, Answer answer) {
        return new ResultFiles(
                ResultChecksum.apply(answer.workbook(), source.name()),
                withJson ? Optional.of(answer.json()) : Optional.empty(),
                answer.suffix(),
                answer instanceof Answer.Refused,
                answer.summary());
    }

    /** Returns the workbook written. */
    public synchronized Path deliver(InputFile source, ResultFiles result, Path into) throws IOException {
        Path folder = into.toAbsolutePath().normalize();
        try (StagedFile workbook = new StagedFile(folder, result.workbook())) {
            List<Path> files = list(folder);
            String stem = stem(source, files);
            List<AnswerFile> earlier = answers(files, stem).stream()
                    .filter(file -> isReplaceable(file.path(), source))
                    .toList();
            if (result.refused()) {
                markOutdated(earlier, source, folder, stem);
            }
            if (result.json().isPresent()) {
                StagedFile.write(
                        folder.resolve(stem + ".plan.json"), result.json().get());
            }
            Path written = place(workbook, source, folder, stem + result.suffix());
            earlier.stream()
                    .filter(file -> !(result.refused() && file.kind() == Kind.OUTDATED))
                    .map(AnswerFile::path)
                    .filter(file -> !file.equals(written) && isReplaceable(file, source))
                    .forEach(file -> file.toFile().delete()); // One that is open in Excel stays until the next time.
            return written;
        }
    }

    /** An old plan must not pass for the answer to a refused edit, but it records what was ordered, so it is kept. */
    private void markOutdated(List<AnswerFile> earlier, InputFile source, Path folder, String stem) {
        for (AnswerFile file : earlier) {
            if (file.kind() == Kind.PLAN) {
                try {
                    Files.move(
                            file.path(),
                            freeName(source, folder, stem + ".outdated" + file.extension(), 1)
                                    .path(),
                            StandardCopyOption.ATOMIC_MOVE);
                } catch (IOException openInExcel) {
                    return; // The problems workbook says that any earlier plan is out of date.
                }
            }
        }
    }

    /** Windows refuses to replace a file that Excel has open. */
    private Path place(StagedFile workbook, InputFile source, Path folder, String name) throws IOException {
        NumberedPath next = freeName(source, folder, name, 1);
        for (int refused = 0; ; refused++) {
            try {
                workbook.moveTo(next.path());
                return next.path();
            } catch (FileSystemException failure) {
                if (refused == MOST_REFUSED_RENAMES || !Files.exists(next.path())) {
                    throw failure;
                }
                next = freeName(source, folder, name, next.number() + 1);
            }
        }
    }

    private record NumberedPath(Path path, int number) {}

    private NumberedPath freeName(InputFile source, Path folder, String name, int from) {
        int dot = name.lastIndexOf('.');
        for (int number = from; ; number++) {
            Path path = folder.resolve(
                    number == 1 ? name : name.substring(0, dot) + " (" + number + ")" + name.substring(dot));
            if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS) || isReplaceable(path, source)) {
                return new NumberedPath(path, number);
            }
        }
    }

    /** The stem of this input's earlier results, or else the first free one of a, a.xls, a.xls-2, a.xls-3 and so on. */
    private static String stem(InputFile source, List<Path> files) {
        String whole = source.fileName();
        String firstFree = null;
        for (int attempt = 0; firstFree == null || attempt <= STEMS_SEARCHED; attempt++) {
            String stem = attempt == 0 ? InputFile.stem(whole) : attempt == 1 ? whole : whole + "-" + attempt;
            List<String> owners = answers(files, stem).stream()
                    .flatMap(file -> ResultChecksum.source(file.path()).stream())
                    .toList();
            if (owners.contains(source.name())) {
                return stem;
            }
            boolean taken = owners.stream().anyMatch(owner -> !isInherited(owner, source))
                    || (attempt == 0 && hasXlsxNamesake(source));
            firstFree = firstFree == null && !taken ? stem : firstFree;
        }
        return firstFree;
    }

    /** Of a.xls and a.xlsx, the .xlsx has the short name. */
    private static boolean hasXlsxNamesake(InputFile source) {
        String preferred = InputFile.stem(source.fileName()) + ".xlsx";
        return !source.fileName().equalsIgnoreCase(preferred)
                && Files.exists(source.file().resolveSibling(preferred));
    }

    private boolean isReplaceable(Path file, InputFile source) {
        return !inputs.contains(file)
                && !file.equals(source.file())
                && ResultChecksum.source(file)
                        .filter(owner -> owner.equals(source.name()) || isInherited(owner, source))
                        .isPresent();
    }

    /** Whether a result's input is gone (converted or moved), so that this workbook of the same stem may replace it. */
    private static boolean isInherited(String owner, InputFile source) {
        return !owner.isEmpty()
                && WORKBOOK.matcher(source.fileName()).matches()
                && !Files.exists(source.base().resolve(owner).normalize(), LinkOption.NOFOLLOW_LINKS);
    }

    private static List<AnswerFile> answers(List<Path> files, String stem) {
        Pattern names = Pattern.compile(Pattern.quote(stem) + AFTER_STEM);
        List<AnswerFile> answers = new ArrayList<>();
        for (Path file : files) {
            Matcher name = names.matcher(String.valueOf(file.getFileName()));
            if (name.matches()) {
                answers.add(new AnswerFile(file, Kind.valueOf(name.group(1).toUpperCase(Locale.ROOT)), name.group(2)));
            }
        }
        answers.sort(Comparator.comparing(AnswerFile::path));
        return answers;
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        } catch (UncheckedIOException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }
}
