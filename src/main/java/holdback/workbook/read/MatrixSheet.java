package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Limits;
import holdback.workbook.Measure;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of a sheet with SKUs across the top and down the side, in the order of the products. */
final class MatrixSheet {
    /** The template's labels are this many formulas or more, in one row and one column. */
    private static final int TEMPLATE_LABELS = 20;

    /** How far down and across the labels may start. */
    private static final int LABEL_SEARCH_LIMIT = 30;

    private final Grid grid;
    private final SkuIndex skus;
    private final Findings findings;
    private final int[] rowOf;
    private final int[] columnOf;
    private final double[][] values;
    private final int top;
    private final int side;
    private boolean valid;

    private MatrixSheet(Grid grid, int top, int side, int[] rows, int[] columns, SkuIndex skus, Findings findings) {
        this.grid = grid;
        this.skus = skus;
        this.findings = findings;
        this.top = top;
        this.side = side;
        int before = findings.problemCount();
        rowOf = skus.readPositions(rows, row -> grid.at(row, side), row -> grid.where(row, side));
        columnOf = skus.readPositions(columns, column -> grid.at(top, column), column -> grid.where(top, column));
        for (int i = 0; i < skus.size(); i++) {
            if (rowOf[i] < 0 || columnOf[i] < 0) {
                findings.problem(
                        skus.address(i),
                        skus.sku(i) + " is missing from the labels "
                                + (rowOf[i] < 0 ? "down the side" : "across the top") + " of " + grid.name()
                                + ". Every product needs a row and a column there.");
            }
        }
        valid = findings.problemCount() == before;
        values = new double[valid ? skus.size() : 0][skus.size()];
        if (rows.length > 1
                && grid.formulaColumns(top).length >= TEMPLATE_LABELS
                && grid.formulaColumns(rows[0]).length == 1) {
            findings.warn(
                    WarningKind.FORMULA_LABELS,
                    grid.where(rows[0], side),
                    () ->
                            "These labels follow the order of Products, and the figures do not. If you have sorted Products or inserted rows since, check them. Paste the labels as values to fix them in place.");
        }
        int[] hidden = Arrays.stream(rows).filter(grid::isHidden).toArray();
        if (hidden.length > 0) {
            findings.warn(
                    grid.where(hidden[0], side),
                    grid.name() + " has " + Display.some(hidden.length, "hidden or filtered row")
                            + ". Hidden rows count like any other.");
        }
    }

    /** Empty if the workbook has no such sheet, or no numbers in it. */
    static Optional<MatrixSheet> read(
            SheetFinder sheets, InputSheet sheet, Measure measure, SkuIndex skus, Findings findings) {
        return sheets.readGrid(sheet, MatrixSheet::mayHoldFigures)
                .flatMap(grid -> readLayout(grid, skus, findings))
                .map(matrix -> {
                    matrix.readValues(measure);
                    matrix.account(sheets.log().use(matrix.grid, sheet.title()));
                    return matrix;
                });
    }

    /** Whether the figures could be read. If not, the problems have been reported. */
    boolean isValid() {
        return valid;
    }

    String name() {
        return grid.name();
    }

    /** Symmetric. A blank on the diagonal is NaN. */
    double[][] values() {
        return values;
    }

    /** The cell in which the pair's figure was typed. */
    CellAddress address(int i, int j) {
        return grid.at(rowOf[i], columnOf[j]).isBlank()
                        && !grid.at(rowOf[j], columnOf[i]).isBlank()
                ? grid.where(rowOf[j], columnOf[i])
                : grid.where(rowOf[i], columnOf[j]);
    }

    private void account(SheetLog log) {
        log.useHeader(top);
        log.useColumn(side);
        Arrays.stream(rowOf).filter(row -> row >= 0).forEach(log::useRow);
        Arrays.stream(columnOf).filter(column -> column >= 0).forEach(log::useColumn);
        Arrays.stream(grid.columns(top))
                .filter(column ->
                        !log.usesColumn(column) && grid.stored(top, column).origin() == Cell.Origin.TYPED)
                .forEach(column ->
                        log.leaveOutColumn(column, grid.stored(top, column).label(), "Not among the products"));
    }

    private static boolean mayHoldFigures(Grid grid) {
        int[] rows = grid.rows();
        int top = Arrays.stream(rows)
                .filter(row -> grid.formulaColumns(row).length >= TEMPLATE_LABELS)
                .findFirst()
                .orElse(-1);
        int side = top < 0 ? -1 : grid.formulaColumns(top)[0] - 1;
        return Arrays.stream(rows)
                .filter(row -> row != top)
                .anyMatch(row -> Arrays.stream(grid.columns(row))
                        .anyMatch(column -> column != side && NumberReader.meansNumber(grid.at(row, column))));
    }

    /** Finds the labels: the first column and the first row that name over half as many products as the fullest one. */
    private static Optional<MatrixSheet> readLayout(Grid grid, SkuIndex skus, Findings findings) {
        int[] rows = grid.rows();
        int side = labelPosition(
                IntStream.range(0, LABEL_SEARCH_LIMIT).toArray(),
                column -> Arrays.stream(rows).mapToObj(row -> grid.at(row, column)),
                skus);
        int top = labelPosition(
                Arrays.stream(rows).limit(LABEL_SEARCH_LIMIT).toArray(),
                row -> Arrays.stream(grid.columns(row))
                        .filter(column -> column > side)
                        .mapToObj(column -> grid.at(row, column)),
                skus);
        if (side >= 0
                && top >= 0
                && skus.size() == 1
                && top
                        >= Arrays.stream(rows)
                                .filter(row -> skus.has(grid.at(row, side)))
                                .max()
                                .orElse(0)) {
            top = -1;
        }
        if (side < 0 || top < 0) {
            int first = Arrays.stream(rows)
                    .filter(row -> grid.columns(row).length > 0)
                    .findFirst()
                    .orElse(0);
            findings.problem(
                    grid.where(
                            first,
                            Arrays.stream(grid.columns(first)).findFirst().orElse(0)),
                    grid.name()
                            + " has numbers, but not the products' SKUs across the top and down the side. Add them as labels.");
            return Optional.of(new MatrixSheet(grid, skus, findings));
        }
        return readLabels(grid, top, side, skus, findings);
    }

    /** For a sheet whose problem has been reported. */
    private MatrixSheet(Grid grid, SkuIndex skus, Findings findings) {
        this.grid = grid;
        this.skus = skus;
        this.findings = findings;
        top = 0;
        side = 0;
        rowOf = new int[0];
        columnOf = new int[0];
        values = new double[0][];
    }

    /** A label counts if it names a product, or if it is not a total and has numbers, as a misspelt SKU would. */
    private static Optional<MatrixSheet> readLabels(Grid grid, int top, int side, SkuIndex skus, Findings findings) {
        int[] below = Arrays.stream(grid.rows())
                .filter(row -> row > top && !grid.at(row, side).isBlank())
                .toArray();
        int[] beside =
                Arrays.stream(grid.columns(top)).filter(column -> column > side).toArray();
        int[] knownRows =
                Arrays.stream(below).filter(row -> skus.has(grid.at(row, side))).toArray();
        int[] knownColumns = Arrays.stream(beside)
                .filter(column -> skus.has(grid.at(top, column)))
                .toArray();
        int[] rows = Arrays.stream(below)
                .filter(row -> skus.has(grid.at(row, side))
                        || (!TotalRows.saysTotal(grid.at(row, side))
                                && Arrays.stream(beside)
                                        .anyMatch(column -> grid.at(row, column).isNumber())))
                .toArray();
        int[] columns = Arrays.stream(beside)
                .filter(column -> skus.has(grid.at(top, column))
                        || (!TotalRows.saysTotal(grid.at(top, column))
                                && (knownColumns.length < skus.size() || rows.length > knownRows.length)
                                && Arrays.stream(rows)
                                        .anyMatch(row -> grid.at(row, column).isNumber())))
                .toArray();
        if (Arrays.stream(rows)
                .allMatch(row ->
                        Arrays.stream(columns).noneMatch(column -> NumberReader.meansNumber(grid.at(row, column))))) {
            return Optional.empty();
        }
        if (skus.size() > Limits.MATRIX_PRODUCTS) {
            findings.problem(
                    grid.where(top, side),
                    "There are " + Display.count(skus.size()) + " products, and the limit with a matrix is "
                            + Display.count(Limits.MATRIX_PRODUCTS)
                            + ". Remove this sheet, and use the SD columns with the category correlations in Settings.");
            return Optional.of(new MatrixSheet(grid, skus, findings));
        }
        return Optional.of(new MatrixSheet(grid, top, side, rows, columns, skus, findings));
    }

    private static int labelPosition(int[] positions, IntFunction<Stream<Cell>> cells, SkuIndex skus) {
        long[] counts = Arrays.stream(positions)
                .mapToLong(at -> cells.apply(at)
                        .mapToInt(skus::find)
                        .filter(i -> i >= 0)
                        .distinct()
                        .count())
                .toArray();
        long most = Arrays.stream(counts).max().orElse(0);
        return IntStream.range(0, counts.length)
                .filter(k -> counts[k] > 0 && 2 * counts[k] > most)
                .map(k -> positions[k])
                .findFirst()
                .orElse(-1);
    }

    private void readValues(Measure measure) {
        int before = findings.problemCount();
        NumberReader numbers = new NumberReader(
                findings,
                () -> Arrays.stream(rowOf)
                        .boxed()
                        .flatMap(row -> Arrays.stream(columnOf).mapToObj(column -> grid.at(row, column))));
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                int one = i;
                int other = j;
                values[i][j] = numbers.read(
                                grid.at(rowOf[i], columnOf[j]),
                                grid.where(rowOf[i], columnOf[j]),
                                measure,
                                () -> "The figure for " + pair(one, other))
                        .value();
            }
        }
        if (findings.problemCount() == before) {
            readPairs();
        }
        valid &= findings.problemCount() == before;
    }

    /** Completes each pair from whichever triangle has it. */
    private void readPairs() {
        boolean diagonalOnly = IntStream.range(0, values.length)
                .allMatch(i -> IntStream.range(0, values.length).allMatch(j -> i == j || Double.isNaN(values[i][j])));
        boolean lowerZero = isZero(true);
        boolean upperZero = isZero(false);
        if (diagonalOnly && values.length > 1) {
            findings.warn(
                    address(0, 0),
                    name() + " has figures on its diagonal only, so the products are taken to be unrelated.");
        }
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < i; j++) {
                double below = values[i][j];
                double above = values[j][i];
                if (Double.isNaN(below) && Double.isNaN(above) && !diagonalOnly) {
                    findings.problem(
                            address(i, j),
                            "The figure for " + pair(i, j)
                                    + " is blank in both triangles. Fill in one of them; 0 means unrelated.");
                } else if (Math.abs(below - above) > 1e-9 * (Math.abs(below) + Math.abs(above)) + 1e-12) {
                    findings.problem(
                            address(i, j),
                            "The figure for " + pair(i, j) + " is " + Display.number(below) + " here but "
                                    + Display.number(above) + " in "
                                    + address(j, i) + ". The matrix must be symmetric: make them equal, or clear one"
                                    + (lowerZero || upperZero ? " triangle, as its zeros count as figures." : "."));
                }
                values[i][j] = diagonalOnly ? 0 : Double.isNaN(below) ? above : below;
                values[j][i] = values[i][j];
            }
        }
    }

    private boolean isZero(boolean lower) {
        return IntStream.range(0, values.length)
                .allMatch(i -> IntStream.range(0, i).allMatch(j -> (lower ? values[i][j] : values[j][i]) == 0));
    }

    String pair(int i, int j) {
        return i == j ? skus.sku(i) + " with itself" : skus.sku(i) + " and " + skus.sku(j);
    }
}
