package holdback.job;

import static java.util.Objects.requireNonNull;

import holdback.planning.Progress;
import holdback.workbook.Limits;
import holdback.workbook.Refusal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An input file.
 *
 * @param base the folder that its name is taken from: that of its results, or the watched one
 */
public record InputFile(Path file, Path base) {
    /** An input whose results go into {@code folder}, or else beside it. */
    public static InputFile of(Path file, @Nullable Path folder) {
        Path absolute = file.toAbsolutePath().normalize();
        return new InputFile(
                absolute, folder != null ? folder.toAbsolutePath().normalize() : requireNonNull(absolute.getParent()));
    }

    /** The path from the base, with forward slashes. */
    public String name() {
        Path path = Objects.equals(base.getRoot(), file.getRoot()) ? base.relativize(file) : file;
        return path.toString().replace(File.separatorChar, '/');
    }

    /** The whole file, read once. */
    public byte[] read() throws IOException {
        long size = Files.size(file);
        if (size > Limits.FILE_BYTES) {
            throw Limits.fileTooLarge(size, Limits.FILE_BYTES);
        }
        return Files.readAllBytes(file);
    }

    public Answer answer(Progress progress) throws IOException {
        try {
            return Pipeline.answer(read(), progress);
        } catch (Refusal tooLarge) {
            return new Answer.Refused(tooLarge, List.of());
        }
    }

    String fileName() {
        return String.valueOf(file.getFileName());
    }

    static String stem(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return dot > 0 ? fileName.substring(0, dot) : fileName;
    }
}
