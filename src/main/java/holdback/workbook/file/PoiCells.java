package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
            Cell.Origin origin = Cell.Origin.FORMULA;
            return Optional.ofNullable(
                    switch (value.getCellType()) {
                        case NUMERIC ->
                            new CellStyle(look(cell.getCellStyle()), false).number(value.getNumberValue(), origin);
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

    private NumberFormat look(org.apache.poi.ss.usermodel.CellStyle style) {
        return looks.computeIfAbsent(style.getDataFormat(), id -> NumberFormat.of(id, style.getDataFormatString()));
    }
}
