package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.Grid;
import holdback.workbook.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;

/** An Excel 97-2003 workbook. */
final class XlsFile extends WorkbookFile {
    private final HSSFWorkbook workbook;
    private final Map<Short, CellStyle> styles = new HashMap<>();
    private final Map<Integer, String> formatCodes = new HashMap<>();
    private Placeholders.@Nullable Writer writer;

    private XlsFile(HSSFWorkbook workbook) {
        this.workbook = workbook;
        workbook.getInternalWorkbook()
                .getFormats()
                .forEach(format -> formatCodes.put(format.getIndexCode(), format.getFormatString()));
    }

    static XlsFile of(byte[] file) throws IOException {
        if (file.length > Limits.XLS_BYTES) {
            throw Limits.fileTooLarge(file.length, Limits.XLS_BYTES);
        }
        try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(file))) {
            DirectoryNode root = container.getRoot();
            if (root.hasEntry("EncryptedPackage") || root.hasEntry("\tDRMContent")) {
                throw UnsupportedFiles.locked();
            }
            if (root.getEntryNames().stream()
                    .noneMatch(name -> name.toLowerCase(Locale.ROOT).endsWith("book"))) {
                throw root.hasEntry("WordDocument")
                        ? UnsupportedFiles.document("a Word document")
                        : root.hasEntry("PowerPoint Document")
                                ? UnsupportedFiles.document("a PowerPoint presentation")
                                : UnsupportedFiles.noWorkbook();
            }
            return new XlsFile(new HSSFWorkbook(root, false));
        } catch (EncryptedDocumentException e) {
            throw UnsupportedFiles.locked();
        } catch (OldFileFormatException e) {
            throw UnsupportedFiles.beforeExcel97();
        }
    }

    @Override
    public List<String> sheetNames() {
        return IntStream.range(0, workbook.getNumberOfSheets())
                .mapToObj(workbook::getSheetName)
                .toList();
    }

    @Override
    public Optional<String> uncopyableFormat() {
        return Optional.of(".xls");
    }

    @Override
    public boolean isHidden(String name) {
        int index = workbook.getSheetIndex(name);
        return workbook.isSheetHidden(index) || workbook.isSheetVeryHidden(index);
    }

    @Override
    public boolean isChart(String name) {
        return workbook.getSheet(name).getSheet().getRecords().get(0) instanceof BOFRecord start
                && start.getType() == BOFRecord.TYPE_CHART;
    }

    @Override
    void load(String name, Grid.Builder grid) {
        var sheet = workbook.getSheet(name);
        sheet.getMergedRegions().forEach(grid::merge);
        IntStream.range(0, SpreadsheetVersion.EXCEL97.getMaxColumns())
                .filter(column -> sheet.isColumnHidden(column) || sheet.getColumnWidth(column) == 0)
                .forEach(column -> grid.hideColumns(column, column));
        ColumnSums sums = new ColumnSums(name, List.of());
        for (Row row : sheet) {
            if (row.getZeroHeight() || row.getHeight() == 0) {
                grid.hide(row.getRowNum());
            }
            row.forEach(cell -> grid.put(cell.getRowIndex(), cell.getColumnIndex(), stored((HSSFCell) cell, sums)));
        }
    }

    private Cell stored(HSSFCell cell, ColumnSums sums) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        Cell.Origin origin = formula
                ? sums.origin(spelled(cell::getCellFormula), cell.getColumnIndex(), cell.getColumnIndex())
                : Cell.Origin.TYPED;
        CellStyle style = style(cell);
        return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC -> style.number(cell.getNumericCellValue(), origin);
            case STRING ->
                style.struckIf(isStruck(cell.getRichStringCellValue()))
                        .cell(Cell.Kind.TEXT, cell.getStringCellValue(), origin);
            case BOOLEAN -> style.bool(cell.getBooleanCellValue(), origin);
            case ERROR ->
                style.cell(
                        Cell.Kind.ERROR,
                        FormulaError.forInt(cell.getErrorCellValue()).getString(),
                        origin);
            default -> Cell.BLANK;
        };
    }

    /** Empty if POI cannot spell the formula out. */
    private static String spelled(Supplier<@Nullable String> formula) {
        try {
            return Objects.requireNonNullElse(formula.get(), "");
        } catch (RuntimeException unknownFunction) {
            return "";
        }
    }

    private CellStyle style(HSSFCell cell) {
        try {
            HSSFCellStyle style = cell.getCellStyle();
            return styles.computeIfAbsent(
                    style.getIndex(),
                    key -> new CellStyle(
                            NumberFormat.of(style.getDataFormat(), formatCodes.get((int) style.getDataFormat())),
                            isStruck(style.getFontIndex())));
        } catch (RuntimeException undefinedStyle) {
            return CellStyle.PLAIN;
        }
    }

    private boolean isStruck(HSSFRichTextString text) {
        NavigableMap<Integer, Boolean> runs = new TreeMap<>();
        for (int k = 0; k < text.numFormattingRuns(); k++) {
            runs.put(text.getIndexOfFormattingRun(k), isStruck(text.getFontOfFormattingRun(k)));
        }
        return RichText.isAllStruck(text.getString(), runs);
    }

    private boolean isStruck(int font) {
        try {
            return workbook.getFontAt(font).getStrikeout();
        } catch (RuntimeException undefinedFont) {
            return false;
        }
    }

    @Override
    void loadFormulas(String name, Formula.Sink formulas) {
        formulaCells(workbook.getSheet(name))
                .forEach(cell -> formulas.put(
                        cell.getRowIndex(),
                        cell.getColumnIndex(),
                        new Formula(
                                spelled(cell::getCellFormula),
                                cell.getRowIndex(),
                                cell.getColumnIndex(),
                                cell.isPartOfArrayFormulaGroup() ? cell.getArrayFormulaRange() : null)));
    }

    @Override
    List<FormulaTrees.DefinedName> definedNames() {
        return workbook.getAllNames().stream()
                .filter(name -> !name.isFunctionName())
                .map(name -> new FormulaTrees.DefinedName(
                        name.getNameName(),
                        name.getSheetIndex() < 0 ? "" : workbook.getSheetName(name.getSheetIndex()),
                        spelled(name::getRefersToFormula)))
                .toList();
    }

    /** This format cannot say that a formula has no value, so a script shows only by having calculated none. */
    @Override
    Placeholders.Writer writer() {
        if (writer == null) {
            ColumnSums sums = new ColumnSums("", List.of());
            writer = sheetNames().stream()
                            .map(workbook::getSheet)
                            .flatMap(XlsFile::formulaCells)
                            .anyMatch(cell -> Placeholders.wasCalculated(stored(cell, sums)))
                    ? Placeholders.Writer.SPREADSHEET
                    : Placeholders.Writer.SCRIPT;
        }
        return writer;
    }

    private static Stream<HSSFCell> formulaCells(HSSFSheet sheet) {
        return StreamSupport.stream(sheet.spliterator(), false)
                .flatMap(row -> StreamSupport.stream(row.spliterator(), false))
                .filter(cell -> cell.getCellType() == CellType.FORMULA)
                .map(HSSFCell.class::cast);
    }
}
