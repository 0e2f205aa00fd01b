package holdback.workbook.file;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.ExcelNumberFormat;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.LittleEndian;
import org.apache.poi.xssf.binary.XSSFBParser;
import org.apache.poi.xssf.binary.XSSFBRelation;
import org.apache.poi.xssf.binary.XSSFBSharedStringsTable;
import org.apache.poi.xssf.binary.XSSFBSheetHandler;
import org.apache.poi.xssf.binary.XSSFBStylesTable;
import org.apache.poi.xssf.binary.XSSFBUtils;
import org.apache.poi.xssf.eventusermodel.XSSFBReader;
import org.jspecify.annotations.Nullable;

/** A binary workbook. POI reads its cells; the records that POI passes over are numbered and laid out as in [MS-XLSB]. */
final class XlsbFile extends WorkbookFile {
    private static final int ROW = 0;
    private static final int BOOLEAN = 4;
    private static final int TEXT = 6;
    private static final int FORMULA_TEXT = 8;
    private static final int FORMULA_BOOLEAN = 10;
    private static final int FORMULA_ERROR = 11;
    private static final int FORMAT = 44;
    private static final int STYLE = 47;
    private static final int RICH_TEXT = 62;
    private static final int MERGE = 176;
    private static final int CELL_STYLES_BEGIN = 617;

    /** A cell's record starts with this many bytes of column and style. */
    private static final int CELL_HEADER = 8;

    private final Map<String, PackagePart> sheets = new LinkedHashMap<>();
    private final List<NumberFormat> formats = new ArrayList<>();
    private final XSSFBStylesTable styles;
    private final XSSFBSharedStringsTable strings;

    XlsbFile(OPCPackage opened) throws Exception {
        XSSFBReader reader = new XSSFBReader(opened);
        var tabs = reader.getSheetIterator();
        tabs.getSheetRefs().forEach(tab -> sheets.put(tab.getName(), tabs.getSheetPart(tab)));
        Map<Integer, String> codes = new HashMap<>();
        try (InputStream in = opened.getPartsByContentType(XSSFBRelation.STYLES_BINARY.getContentType())
                .get(0)
                .getInputStream()) {
            new XSSFBParser(in) {
                /** POI keeps only the low byte of a format's number, and so confuses formats in a workbook with many. */
                @Override
                public void handleRecord(int type, byte[] data) {
                    if (type == FORMAT) {
                        StringBuilder code = new StringBuilder();
                        XSSFBUtils.readXLWideString(data, 2, code);
                        codes.put(LittleEndian.getUShort(data, 0), code.toString());
                    } else if (type == CELL_STYLES_BEGIN) {
                        formats.clear(); // Those so far were the named styles.
                    } else if (type == STYLE) {
                        int id = LittleEndian.getUShort(data, 2);
                        formats.add(NumberFormat.of(id, codes.get(id)));
                    }
                }
            }.parse();
        }
        styles = reader.getXSSFBStylesTable();
        // A short string takes about four times as much memory as it takes of the file.
        opened.getPartsByContentType("application/vnd.ms-excel.sharedStrings")
                .forEach(part -> allowance.spend("the workbook's text", 0, 4 * part.getSize()));
        strings = new XSSFBSharedStringsTable(opened);
    }

    @Override
    public List<String> sheetNames() {
        return List.copyOf(sheets.keySet());
    }

    @Override
    public Optional<String> uncopyableFormat() {
        return Optional.of(".xlsb");
    }

    @Override
    void load(String name, Grid.Builder grid) throws IOException {
        Cells cells = new Cells(grid);
        try (InputStream in =
                new BufferedInputStream(requireNonNull(sheets.get(name)).getInputStream())) {
            new XSSFBSheetHandler(in, styles, null, strings, cells, false) {
                @Override
                public void handleRecord(int type, byte[] data) {
                    IntUnaryOperator field = k -> LittleEndian.getInt(data, 4 * k);
                    if (type == ROW && (data[11] & 0x10) != 0) {
                        grid.hide(field.applyAsInt(0));
                    } else if (type == MERGE) {
                        grid.merge(new CellRangeAddress(
                                field.applyAsInt(0), field.applyAsInt(1), field.applyAsInt(2), field.applyAsInt(3)));
                    } else if (type == RICH_TEXT) {
                        // Without the byte of flags before it, this is laid out as plain text is.
                        System.arraycopy(data, CELL_HEADER + 1, data, CELL_HEADER, data.length - CELL_HEADER - 1);
                    }
                    cells.style = data.length < CELL_HEADER ? 0 : field.applyAsInt(1) & 0xFFFFFF;
                    cells.origin =
                            type >= FORMULA_TEXT && type <= FORMULA_ERROR ? Cell.Origin.FORMULA : Cell.Origin.TYPED;
                    super.handleRecord(type == RICH_TEXT ? TEXT : type == FORMULA_BOOLEAN ? BOOLEAN : type, data);
                }
            }.parse();
        }
    }

    private final class Cells implements XSSFBSheetHandler.XSSFBSheetContentsHandler {
        private final Grid.Builder grid;
        private int style;
        private Cell.Origin origin = Cell.Origin.TYPED;
        private int row;

        Cells(Grid.Builder grid) {
            this.grid = grid;
        }

        @Override
        public void startRow(int number) {
            row = number;
        }

        @Override
        public void stringCell(String at, String value, @Nullable Comment comment) {
            grid.put(row, CellAddress.columnOf(at), Cell.of(Cell.Kind.TEXT, value, origin));
        }

        @Override
        public void doubleCell(String at, double value, @Nullable Comment comment, ExcelNumberFormat format) {
            grid.put(row, CellAddress.columnOf(at), formats.get(style).cell(value, origin));
        }

        @Override
        public void booleanCell(String at, boolean value, @Nullable Comment comment) {
            grid.put(row, CellAddress.columnOf(at), Cell.of(Cell.Kind.BOOLEAN, value ? "TRUE" : "FALSE", origin));
        }

        @Override
        public void errorCell(String at, @Nullable FormulaError error, @Nullable Comment comment) {
            grid.put(
                    row,
                    CellAddress.columnOf(at),
                    Cell.of(
                            Cell.Kind.ERROR,
                            Objects.requireNonNullElse(error, FormulaError.NA).getString(),
                            origin));
        }

        @Override
        public void endRow(int number) {}

        @Override
        public void headerFooter(String text, boolean isHeader, String tag) {}

        @Override
        public void endSheet() {}
    }
}
