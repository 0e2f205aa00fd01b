package holdback.workbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The filled cells of one sheet. Rows and columns count from 0. */
public final class Grid {
    /** A merged range, both ends included. */
    public record Merge(int firstRow, int lastRow, int firstColumn, int lastColumn) {}

    private static final Cell[] NO_CELLS = {};

    private final String name;
    private final List<Cell[]> rows = new ArrayList<>();
    private final BitSet filledRows = new BitSet();
    private final BitSet hiddenRows = new BitSet();
    private final List<Merge> merges = new ArrayList<>();
    private final Limits.Allowance allowance;

    public Grid(String name, Limits.Allowance allowance) {
        this.name = name;
        this.allowance = allowance;
    }

    public String name() {
        return name;
    }

    public void put(int row, int column, Cell cell) {
        if (cell.isBlank()
                && cell.origin() == Cell.Origin.TYPED
                && at(row, column).isBlank()) {
            return;
        }
        while (rows.size() <= row) {
            rows.add(NO_CELLS);
        }
        Cell[] cells = rows.get(row);
        if (column >= cells.length) {
            int length = Math.max(column + 1, cells.length + Math.max(8, cells.length / 2));
            allowance.spend(name, 0, 4L * (length - cells.length) + 16);
            cells = Arrays.copyOf(cells, length);
            rows.set(row, cells);
        }
        allowance.spend(name, cells[column] == null ? 1 : 0, cell.text().length());
        cells[column] = cell;
        filledRows.set(row);
    }

    public void hide(int row) {
        hiddenRows.set(row);
    }

    public void merge(Merge merge) {
        allowance.spend(name, 1, 0);
        merges.add(merge);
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
