package holdback.workbook.file;

import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.AreaEvalBase;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.AreaPtgBase;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.RefPtgBase;

/** A range of a grid, as POI's functions see it. A formula in it is worked out only if a function looks at it. */
final class SheetRange extends AreaEvalBase {
    private final Calculator calculator;
    private final Grid grid;

    private SheetRange(Calculator calculator, Grid grid, int firstRow, int firstColumn, int lastRow, int lastColumn) {
        super(firstRow, firstColumn, lastRow, lastColumn);
        this.calculator = calculator;
        this.grid = grid;
        if (firstRow < 0 || firstColumn < 0 || lastRow >= CellAddress.ROWS || lastColumn >= CellAddress.COLUMNS) {
            throw new NotWorkedOut("refers past the edge of a sheet");
        }
    }

    /** What a reference means in a copy of its formula that stands this far down and to the right. */
    static SheetRange of(Calculator calculator, Grid grid, Ptg reference, int down, int right) {
        if (reference instanceof RefPtgBase cell) {
            int row = cell.getRow() + (cell.isRowRelative() ? down : 0);
            int column = cell.getColumn() + (cell.isColRelative() ? right : 0);
            return new SheetRange(calculator, grid, row, column, row, column);
        }
        AreaPtgBase area = (AreaPtgBase) reference;
        int top = area.getFirstRow() + (area.isFirstRowRelative() ? down : 0);
        int bottom = area.getLastRow() + (area.isLastRowRelative() ? down : 0);
        int left = area.getFirstColumn() + (area.isFirstColRelative() ? right : 0);
        int last = area.getLastColumn() + (area.isLastColRelative() ? right : 0);
        return new SheetRange(
                calculator,
                grid,
                Math.min(top, bottom),
                Math.min(left, last),
                Math.max(top, bottom),
                Math.max(left, last));
    }

    static boolean isRelative(Ptg token) {
        return (token instanceof RefPtgBase cell && (cell.isRowRelative() || cell.isColRelative()))
                || (token instanceof AreaPtgBase area
                        && (area.isFirstRowRelative()
                                || area.isLastRowRelative()
                                || area.isFirstColRelative()
                                || area.isLastColRelative()));
    }

    /** The values of a range or an array, row by row. */
    static Stream<ValueEval> values(TwoDEval area) {
        return IntStream.range(0, area.getHeight())
                .boxed()
                .flatMap(row -> IntStream.range(0, area.getWidth()).mapToObj(column -> area.getValue(row, column)));
    }

    /** Equal for ranges of the same cells. */
    Object key() {
        return List.of(grid.name(), getFirstRow(), getFirstColumn(), getLastRow(), getLastColumn());
    }

    RangeContents contents() {
        return calculator.contents(this);
    }

    /** How many of its rows lie above the end of the sheet's cells. */
    int usedHeight() {
        return Math.max(0, Math.min(getHeight(), grid.height() - getFirstRow()));
    }

    AreaEval top(int rows) {
        return offset(0, Math.min(rows, getHeight()) - 1, 0, getWidth() - 1);
    }

    @Override
    public ValueEval getRelativeValue(int row, int column) {
        return calculator.value(grid, getFirstRow() + row, getFirstColumn() + column);
    }

    @Override
    public ValueEval getRelativeValue(int sheet, int row, int column) {
        return getRelativeValue(row, column);
    }

    @Override
    public AreaEval offset(int firstRow, int lastRow, int firstColumn, int lastColumn) {
        return new SheetRange(
                calculator,
                grid,
                getFirstRow() + firstRow,
                getFirstColumn() + firstColumn,
                getFirstRow() + lastRow,
                getFirstColumn() + lastColumn);
    }

    @Override
    public TwoDEval getRow(int row) {
        return offset(row, row, 0, getWidth() - 1);
    }

    @Override
    public TwoDEval getColumn(int column) {
        return offset(0, getHeight() - 1, column, column);
    }

    @Override
    public boolean isSubTotal(int row, int column) {
        return calculator.isSubtotal(grid, getFirstRow() + row, getFirstColumn() + column);
    }

    @Override
    public boolean isRowHidden(int row) {
        return grid.isHidden(getFirstRow() + row);
    }
}
