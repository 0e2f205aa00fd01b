package holdback.workbook.file;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Grid;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.binary.XSSFBParser;
import org.apache.poi.xssf.binary.XSSFBRelation;
import org.apache.poi.xssf.binary.XSSFBSharedStringsTable;
import org.apache.poi.xssf.binary.XSSFBSheetHandler;
import org.apache.poi.xssf.binary.XSSFBStylesTable;
import org.apache.poi.xssf.eventusermodel.XSSFBReader;

/** A binary workbook. POI reads its cells; the records that POI passes over are numbered and laid out as in [MS-XLSB]. */
final class XlsbFile extends WorkbookFile {
    private static final int NAME = 39;
    private static final int SHEET = 156;
    private static final int TABLE = 343;

    private final Map<String, PackagePart> sheets = new LinkedHashMap<>();
    private final Set<String> hidden = new HashSet<>();
    private final List<String> definedNames = new ArrayList<>();
    private final XlsbStyles styles = new XlsbStyles();
    private final XSSFBStylesTable poiStyles;
    private final XSSFBSharedStringsTable strings;

    XlsbFile(PackagePart main) throws Exception {
        OPCPackage opened = main.getPackage();
        XSSFBReader reader = new XSSFBReader(opened);
        var tabs = reader.getSheetIterator();
        tabs.getSheetRefs().forEach(tab -> sheets.put(tab.getName(), tabs.getSheetPart(tab)));
        Iterator<String> names = sheets.keySet().iterator();
        read(main, (type, data) -> {
            if (type == NAME) {
                definedNames.add(XlsbStyles.text(data, 9)); // After its flags, its shortcut key and its sheet.
            } else if (type == SHEET && names.hasNext()) {
                String name = names.next();
                if (XlsbSheet.field(data, 0) != 0) {
                    hidden.add(name);
                }
            }
        });
        for (PackagePart part : opened.getPartsByContentType(XSSFBRelation.STYLES_BINARY.getContentType())) {
            read(part, styles::read);
        }
        poiStyles = reader.getXSSFBStylesTable();
        for (PackagePart part : opened.getPartsByContentType("application/vnd.ms-excel.sharedStrings")) {
            // A short string takes about four times as much memory as it takes of the file.
            allowance.spend("the workbook's text", 0, 4 * part.getSize());
            read(part, styles::read);
        }
        strings = new XSSFBSharedStringsTable(opened);
    }

    private static void read(PackagePart part, BiConsumer<Integer, byte[]> records) throws IOException {
        try (InputStream in = new BufferedInputStream(part.getInputStream())) {
            new XSSFBParser(in) {
                @Override
                public void handleRecord(int type, byte[] data) {
                    records.accept(type, data);
                }
            }.parse();
        }
    }

    @Override
    public List<String> sheetNames() {
        return List.copyOf(sheets.keySet());
    }

    @Override
    public boolean isHidden(String name) {
        return hidden.contains(name);
    }

    @Override
    public Optional<String> uncopyableFormat() {
        return Optional.of(".xlsb");
    }

    @Override
    Placeholders.Writer writer() {
        return Placeholders.Writer.SPREADSHEET;
    }

    @Override
    public boolean isChart(String name) {
        return XlsxFile.isChart(requireNonNull(sheets.get(name)));
    }

    @Override
    void load(String name, Grid.Builder grid) throws IOException {
        PackagePart part = requireNonNull(sheets.get(name));
        Map<Integer, Integer> tableStarts = new HashMap<>();
        for (PackagePart table : XlsxFile.tablesOf(part)) {
            // After its range come the table's kind, its id, and its numbers of header and totals rows.
            read(table, (type, data) -> {
                if (type == TABLE) {
                    CellRangeAddress range = XlsbSheet.range(data);
                    tableStarts.put(XlsbSheet.field(data, 5), range.getFirstColumn());
                    if (XlsbSheet.field(data, 7) > 0) {
                        grid.totalsRow(range.getLastRow());
                    }
                }
            });
        }
        XlsbSheet sheet = new XlsbSheet(grid, styles, new XlsbFormula.Context(tableStarts, definedNames));
        try (InputStream in = new BufferedInputStream(part.getInputStream())) {
            new XSSFBSheetHandler(in, poiStyles, null, strings, sheet, false) {
                @Override
                public void handleRecord(int type, byte[] data) {
                    super.handleRecord(sheet.prepare(type, data), data);
                }
            }.parse();
        }
    }
}
