package holdback.workbook.file;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Cell;
import holdback.workbook.Grid;
import holdback.workbook.Limits;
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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.hssf.util.RKUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.util.LittleEndian;
import org.apache.poi.xssf.binary.XSSFBParser;
import org.apache.poi.xssf.binary.XSSFBUtils;

/**
 * A binary workbook. POI splits its parts into records; they are decoded here because POI's own handler reports neither
 * hidden rows nor merged cells. Record numbers and layouts are those of [MS-XLSB].
 */
final class XlsbFile extends WorkbookFile {
    private static final int ROW = 0;
    private static final int COMPACT_NUMBER = 2;
    private static final int ERROR = 3;
    private static final int BOOLEAN = 4;
    private static final int REAL = 5;
    private static final int TEXT = 6;
    private static final int SHARED_TEXT = 7;
    private static final int FORMULA_TEXT = 8;
    private static final int FORMULA_REAL = 9;
    private static final int FORMULA_BOOLEAN = 10;
    private static final int FORMULA_ERROR = 11;
    private static final int STRING_ITEM = 19;
    private static final int FORMAT = 44;
    private static final int STYLE = 47;
    private static final int RICH_TEXT = 62;
    private static final int SHEET = 156;
    private static final int MERGE = 176;
    private static final int CELL_STYLES_BEGIN = 617;

    /** A cell record starts with its column and its style. */
    private static final int VALUE_AT = 8;

    private final ZipParts parts;
    private final Map<String, String> sheetParts = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final List<NumberFormat> looks = new ArrayList<>();

    XlsbFile(ZipParts parts, String mainPart) throws IOException {
        this.parts = parts;
        Map<String, String> targets =
                parts.links(mainPart).stream().collect(Collectors.toMap(ZipParts.Link::id, ZipParts.Link::target));
        records(mainPart, (type, data) -> {
            if (type == SHEET) {
                String id = text(data, 8);
                sheetParts.put(text(data, 12 + 2 * id.length()), targets.getOrDefault(id, ""));
            }
        });
        for (String part : parts.related(mainPart, "/sharedStrings")) {
            records(part, (type, data) -> {
                if (type == STRING_ITEM) {
                    allowance.spend("the workbook's text", 0, 48L + data.length / 2);
                    strings.add(text(data, 1));
                }
            });
        }
        for (String part : parts.related(mainPart, "/styles")) {
            Map<Integer, String> formats = new HashMap<>();
            records(part, (type, data) -> {
                if (type == FORMAT) {
                    formats.put(LittleEndian.getUShort(data, 0), text(data, 2));
                } else if (type == CELL_STYLES_BEGIN) {
                    looks.clear(); // Those so far were the named styles.
                } else if (type == STYLE) {
                    int id = LittleEndian.getUShort(data, 2);
                    looks.add(NumberFormat.of(id, formats.get(id)));
                }
            });
        }
    }

    @Override
    public List<String> sheetNames() {
        return List.copyOf(sheetParts.keySet());
    }

    @Override
    public Optional<String> uncopyableFormat() {
        return Optional.of(".xlsb");
    }

    @Override
    Grid load(String name, Limits.Allowance allowance) throws IOException {
        Grid grid = new Grid(name, allowance);
        AtomicInteger row = new AtomicInteger();
        records(requireNonNull(sheetParts.get(name)), (type, data) -> {
            if (type == ROW) {
                row.set(Objects.checkIndex(LittleEndian.getInt(data, 0), SheetHandler.ROWS));
                if ((data[11] & 0x10) != 0) {
                    grid.hide(row.get());
                }
            } else if (type == MERGE) {
                int[] edges = IntStream.range(0, 4)
                        .map(k -> LittleEndian.getInt(data, 4 * k))
                        .toArray();
                grid.merge(new Grid.Merge(edges[0], edges[1], edges[2], edges[3]));
            } else if ((type >= COMPACT_NUMBER && type <= FORMULA_ERROR) || type == RICH_TEXT) {
                grid.put(
                        row.get(),
                        Objects.checkIndex(LittleEndian.getInt(data, 0), SheetHandler.COLUMNS),
                        cell(type, data));
            }
        });
        return grid;
    }

    private Cell cell(int type, byte[] data) {
        Cell.Origin origin = type >= FORMULA_TEXT && type <= FORMULA_ERROR ? Cell.Origin.FORMULA : Cell.Origin.TYPED;
        int style = LittleEndian.getInt(data, 4) & 0xFFFFFF;
        NumberFormat look = style < looks.size() ? looks.get(style) : NumberFormat.PLAIN;
        return switch (type) {
            case COMPACT_NUMBER -> look.cell(RKUtil.decodeNumber(LittleEndian.getInt(data, VALUE_AT)), origin);
            case REAL, FORMULA_REAL -> look.cell(LittleEndian.getDouble(data, VALUE_AT), origin);
            case TEXT, FORMULA_TEXT -> Cell.of(Cell.Kind.TEXT, text(data, VALUE_AT), origin);
            case RICH_TEXT -> Cell.of(Cell.Kind.TEXT, text(data, VALUE_AT + 1), origin);
            case SHARED_TEXT -> Cell.of(Cell.Kind.TEXT, strings.get(LittleEndian.getInt(data, VALUE_AT)), origin);
            case BOOLEAN, FORMULA_BOOLEAN -> Cell.of(Cell.Kind.BOOLEAN, data[VALUE_AT] == 0 ? "FALSE" : "TRUE", origin);
            case ERROR, FORMULA_ERROR ->
                Cell.of(
                        Cell.Kind.ERROR,
                        FormulaError.isValidCode(data[VALUE_AT])
                                ? FormulaError.forInt(data[VALUE_AT]).getString()
                                : "#N/A",
                        origin);
            default -> Cell.BLANK;
        };
    }

    private static String text(byte[] data, int offset) {
        StringBuilder text = new StringBuilder();
        XSSFBUtils.readXLWideString(data, offset, text);
        return text.toString();
    }

    private void records(String part, BiConsumer<Integer, byte[]> handler) throws IOException {
        try (InputStream in = new BufferedInputStream(parts.open(part))) {
            new XSSFBParser(in) {
                @Override
                public void handleRecord(int type, byte[] data) {
                    handler.accept(type, data);
                }
            }.parse();
        }
    }
}
