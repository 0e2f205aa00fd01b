package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import holdback.workbook.Limits;
import java.util.Optional;
import java.util.function.Function;

/** Works out formulas whose value the file lacks, with POI. That loads the whole workbook, so it is done only then. */
final class Formulas {
    /** POI holds about fifteen times a workbook's XML in memory, so this much fits a 512 MB heap. */
    private static final long MOST_XML_BYTES = 20L * Limits.MEGABYTE;

    private final byte[] file;
    private final ZipParts parts;
    private boolean tried;
    private Optional<PoiCells> loaded = Optional.empty();

    Formulas(byte[] file, ZipParts parts) {
        this.file = file;
        this.parts = parts;
    }

    /** With {@code distrust}, stored values are worked out again too, and a stored 0 is never taken on trust. */
    static void compute(Grid grid, boolean distrust, Function<CellAddress, Optional<Cell>> evaluate) {
        for (int row : grid.rows()) {
            for (int column : grid.formulaColumns(row)) {
                Cell stored = grid.at(row, column);
                if (stored.kind() == Cell.Kind.UNCOMPUTED || distrust) {
                    Cell fallback = stored.isNumber() && stored.number() == 0
                            ? Cell.of(Cell.Kind.UNCOMPUTED, "", stored.origin())
                            : stored;
                    grid.put(
                            row, column, evaluate.apply(grid.where(row, column)).orElse(fallback));
                }
            }
        }
    }

    Optional<Cell> evaluate(CellAddress where) {
        if (!tried) {
            tried = true;
            long xml = parts.names().stream()
                    .filter(name -> name.endsWith(".xml"))
                    .mapToLong(parts::size)
                    .sum();
            loaded = xml > Math.max(MOST_XML_BYTES, Runtime.getRuntime().maxMemory() / 30)
                    ? Optional.empty()
                    : PoiCells.ofXlsx(file);
        }
        return loaded.flatMap(cells -> cells.evaluate(where));
    }
}
