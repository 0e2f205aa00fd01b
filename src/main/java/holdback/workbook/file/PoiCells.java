package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Workbook;

/** Cells as POI reads and evaluates them. */
final class PoiCells {
    private final Workbook workbook;
    private final FormulaEvaluator evaluator;
    private final Map<Short, NumberFormat> looks = new HashMap<>();

    PoiCells(Workbook workbook) {
        this.workbook = workbook;
        evaluator = workbook.getCreationHelper().createFormulaEvaluator();
    }

    /** Empty where POI lacks a function, another file is needed, or the formula is circular. */
    Optional<Cell> evaluate(CellAddress where) {
        try {
            var cell = workbook.getSheet(where.sheet()).getRow(where.row()).getCell(where.column());
            CellValue value = evaluator.evaluate(cell);
            Cell.Origin origin = origin(cell);
            return Optional.ofNullable(
                    switch (value.getCellType()) {
                        case NUMERIC -> look(cell.getCellStyle()).cell(value.getNumberValue(), origin);
                        case STRING -> Cell.of(Cell.Kind.TEXT, value.getStringValue(), origin);
                        case BOOLEAN -> Cell.of(Cell.Kind.BOOLEAN, value.formatAsString(), origin);
                        default ->
                            value.getErrorValue() < 0 || value.getErrorValue() == FormulaError.NAME.getCode()
                                    ? null
                                    : Cell.of(Cell.Kind.ERROR, value.formatAsString(), origin);
                    });
        } catch (RuntimeException | StackOverflowError unsupported) {
            return Optional.empty();
        }
    }

    Cell stored(org.apache.poi.ss.usermodel.Cell cell) {
        Cell.Origin origin = origin(cell);
        return switch (origin == Cell.Origin.TYPED ? cell.getCellType() : cell.getCachedFormulaResultType()) {
            case NUMERIC -> look(cell.getCellStyle()).cell(cell.getNumericCellValue(), origin);
            case STRING -> Cell.of(Cell.Kind.TEXT, cell.getStringCellValue(), origin);
            case BOOLEAN -> Cell.of(Cell.Kind.BOOLEAN, cell.getBooleanCellValue() ? "TRUE" : "FALSE", origin);
            case ERROR ->
                Cell.of(
                        Cell.Kind.ERROR,
                        FormulaError.forInt(cell.getErrorCellValue()).getString(),
                        origin);
            default -> Cell.BLANK;
        };
    }

    private static Cell.Origin origin(org.apache.poi.ss.usermodel.Cell cell) {
        try {
            return cell.getCellType() == CellType.FORMULA ? Cell.Origin.of(cell.getCellFormula()) : Cell.Origin.TYPED;
        } catch (RuntimeException unknownFunction) {
            return Cell.Origin.FORMULA;
        }
    }

    private NumberFormat look(CellStyle style) {
        return looks.computeIfAbsent(style.getDataFormat(), id -> NumberFormat.of(id, style.getDataFormatString()));
    }
}
