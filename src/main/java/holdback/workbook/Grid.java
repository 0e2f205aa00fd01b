package holdback.workbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;

/** The filled cells of one sheet, which never change once read. Rows and columns count from 0. */
public final class Grid {
    /** A merged range, both ends included. */
    public record Merge(int firstRow, int lastRow, int firstColumn, int lastColumn) {}

    private static final Cell[] NO_CELLS = {};

    private final String name;
    private final List<Cell[]> rows;
    private final BitSet filledRows;
    private final BitSet hiddenRows;
    private final List<Merge> merges;

    private Grid(String name, List<Cell[]> rows, BitSet filledRows, BitSet hiddenRows, List<Merge> merges) {
        this.name = name;
        this.rows = rows;
        this.filledRows = filledRows;
        this.hiddenRows = hiddenRows;
        this.merges = merges;
    }

    /** Collects a sheet's cells, within the limit on memory. */
    public static final class Builder {
        private final Grid grid;
        private final Limits.Allowance allowance;

        public Builder(String name, Limits.Allowance allowance) {
            grid = new Grid(name, new ArrayList<>(), new BitSet(), new BitSet(), new ArrayList<>());
            this.allowance = allowance;
        }

        public void put(int row, int column, Cell cell) {
            Objects.checkIndex(row, CellAddress.ROWS);
            Objects.checkIndex(column, CellAddress.COLUMNS);
            if (cell.isBlank() && cell.origin() == Cell.Origin.TYPED) {
                return;
            }
            while (grid.rows.size() <= row) {
                grid.rows.add(NO_CELLS);
            }
            Cell[] cells = grid.rows.get(row);
            if (column >= cells.length) {
                int length = Math.max(column + 1, cells.length + Math.max(8, cells.length / 2));
                allowance.spend(grid.name, 0, 4L * (length - cells.length) + 16);
                cells = Arrays.copyOf(cells, length);
                grid.rows.set(row, cells);
            }
            allowance.spend(
                    grid.name, cells[column] == null ? 1 : 0, cell.text().length());
            cells[column] = cell;
            grid.filledRows.set(row);
        }

        public void hide(int row) {
            grid.hiddenRows.set(Objects.checkIndex(row, CellAddress.ROWS));
        }

        public void merge(CellRangeAddress range) {
            allowance.spend(grid.name, 1, 0);
            grid.merges.add(
                    new Merge(range.getFirstRow(), range.getLastRow(), range.getFirstColumn(), range.getLastColumn()));
        }

        public Grid build() {
            return grid;
        }
    }

    public String name() {
        return name;
    }

    /** A copy in which each formula shows what {@code value} makes of its address and its stored value. */
    public Grid withFormulaValues(BiFunction<CellAddress, Cell, Cell> value) {
        List<Cell[]> copy = new ArrayList<>(rows);
        for (int row : rows()) {
            int[] formulas = formulaColumns(row);
            if (formulas.length > 0) {
                Cell[] cells = rows.get(row).clone();
                Arrays.stream(formulas)
                        .forEach(column -> cells[column] = value.apply(where(row, column), cells[column]));
                copy.set(row, cells);
            }
        }
        return new Grid(name, copy, filledRows, hiddenRows, merges);
    }

    public Cell at(int row, int column) {
        Cell[] cells = cells(row);
        Cell cell = column >= 0 && column < cells.length ? cells[column] : null;
        return cell == null ? Cell.BLANK : cell;
    }

    public CellAddress where(int row, int column) {
        return new CellAddress(name, row, column);
    }

    /** The rows that hold a value or a formula, in order. */
    public int[] rows() {
        return filledRows.stream().toArray();
    }

    /** The filled columns of a row, in order. */
    public int[] columns(int row) {
        Cell[] cells = cells(row);
        return IntStream.range(0, cells.length)
                .filter(c -> cells[c] != null && !cells[c].isBlank())
                .toArray();
    }

    /** The columns of a row that hold a formula, even one that shows nothing. */
    public int[] formulaColumns(int row) {
        return IntStream.range(0, cells(row).length)
                .filter(c -> at(row, c).origin() != Cell.Origin.TYPED)
                .toArray();
    }

    public Stream<Cell> cells() {
        return rows.stream().flatMap(Arrays::stream).filter(cell -> cell != null && !cell.isBlank());
    }

    public boolean isHidden(int row) {
        return hiddenRows.get(row);
    }

    public List<Merge> merges() {
        return Collections.unmodifiableList(merges);
    }

    private Cell[] cells(int row) {
        return row >= 0 && row < rows.size() ? rows.get(row) : NO_CELLS;
    }
}
