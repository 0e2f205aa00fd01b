package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Limits;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Works out formulas whose value the file lacks, with POI. That loads the whole workbook, so it is done only then. */
final class Formulas {
    /** POI holds about fifteen times a workbook's XML in memory, so this much fits a 512 MB heap. */
    private static final long MOST_XML_BYTES = 20L * Limits.MEGABYTE;

    private final ZipParts parts;
    private final OPCPackage opened;
    private boolean tried;
    private Optional<PoiCells> loaded = Optional.empty();

    Formulas(ZipParts parts, OPCPackage opened) {
        this.parts = parts;
        this.opened = opened;
    }

    /** With {@code distrust}, stored values are worked out again too, and a stored 0 is never taken on trust. */
    static BiFunction<CellAddress, Cell, Cell> compute(
            boolean distrust, Function<CellAddress, Optional<Cell>> evaluate) {
        return (where, stored) -> {
            if (stored.kind() != Cell.Kind.UNCOMPUTED && !distrust) {
                return stored;
            }
            return evaluate.apply(where)
                    .map(cell -> new Cell(
                            cell.kind(), cell.number(), cell.text(), stored.origin(), stored.format(), stored.struck()))
                    .orElse(stored.isNumber() && stored.number() == 0 ? Cell.UNSAVED : stored);
        };
    }

    Optional<Cell> evaluate(CellAddress where) {
        if (!tried) {
            tried = true;
            long xml = parts.names().stream()
                    .filter(name -> name.endsWith(".xml"))
                    .mapToLong(name -> parts.entry(name).getSize())
                    .sum();
            loaded = xml > Math.max(MOST_XML_BYTES, Runtime.getRuntime().maxMemory() / 30) ? Optional.empty() : load();
        }
        return loaded.flatMap(cells -> cells.evaluate(where));
    }

    private Optional<PoiCells> load() {
        try {
            return Optional.of(new PoiCells(new XSSFWorkbook(opened)));
        } catch (IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }
}
