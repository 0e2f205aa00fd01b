package holdback.workbook.file;

import holdback.workbook.Grid;
import holdback.workbook.Limits;
import holdback.workbook.Provenance;
import holdback.workbook.Refusal;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.poi.poifs.filesystem.FileMagic;

/** A workbook held in memory: the planner's file is read once and never opened for writing. */
public abstract class WorkbookFile {
    final Limits.Allowance allowance = new Limits.Allowance();
    private final Map<String, Grid> loaded = new LinkedHashMap<>();

    WorkbookFile() {}

    /** Tells the kind of file by its content, and refuses with the remedy if it is no workbook that can be read. */
    public static WorkbookFile open(byte[] file) {
        if (file.length > Limits.FILE_BYTES) {
            throw Limits.fileTooLarge(file.length, Limits.FILE_BYTES);
        }
        if (file.length > 4 && file[0] == 'P' && file[1] == 'K' && file[2] < ' ') {
            return guarded(() -> openZip(file));
        }
        if (file.length > 0 && FileMagic.valueOf(file) == FileMagic.OLE2) {
            return guarded(() -> XlsFile.of(file));
        }
        throw UnsupportedFiles.describe(file);
    }

    private static WorkbookFile openZip(byte[] file) throws IOException {
        ZipParts parts = new ZipParts(file);
        String main = parts.related("", "/officeDocument").stream()
                .findFirst()
                .orElseThrow(() -> UnsupportedFiles.describe(parts));
        return main.endsWith(".bin") ? new XlsbFile(parts, main) : new XlsxFile(file, parts, main);
    }

    /** In the order of their tabs; chart sheets too. */
    public abstract List<String> sheetNames();

    /** A sheet's cells as the file holds them. */
    public Grid grid(String name) {
        return loaded.computeIfAbsent(name, key -> guarded(() -> load(key, allowance)));
    }

    /** A sheet's cells, with formulas worked out where the file holds no value for them that can be trusted. */
    public Grid computed(String name) {
        return grid(name);
    }

    /** The cells of a sheet that is no input, which are neither kept nor counted against the inputs' limit. */
    public Grid glance(String name) {
        return guarded(() -> load(name, new Limits.Allowance()));
    }

    /** The sheets that have been asked for so far, in the order of their tabs. */
    public List<Grid> loadedGrids() {
        return sheetNames().stream().map(loaded::get).filter(Objects::nonNull).toList();
    }

    public boolean calculatesByHand() {
        return false;
    }

    /** The format's extension, if a result cannot be a copy of this file. */
    public abstract Optional<String> uncopyableFormat();

    public Provenance provenance() {
        return sheetNames().contains(Provenance.SHEET) ? Provenance.read(grid(Provenance.SHEET)) : Provenance.NONE;
    }

    abstract Grid load(String name, Limits.Allowance allowance) throws Exception;

    /** Parsers fail in many ways on a damaged file, and all mean the same to a planner. */
    static <T> T guarded(Callable<T> work) {
        try {
            return work.call();
        } catch (Refusal refusal) {
            throw refusal;
        } catch (Exception damage) {
            throw UnsupportedFiles.damaged();
        }
    }
}
