package holdback.workbook.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Tools;
import holdback.workbook.Cell;
import holdback.workbook.Grid;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.junit.jupiter.api.Test;

/** No library here writes .xlsb, so its records are put together by hand, after [MS-XLSB]. */
class XlsbTest {
    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/";
    private static final String LINKS =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>";

    @Test
    void aBinaryWorkbookPlansAndComesBackAsValues() throws IOException {
        Books source = Books.plain();
        Map<String, String> sheets = new LinkedHashMap<>();
        for (String name : source.names()) {
            StringBuilder sheet = new StringBuilder();
            source.workbook().getSheet(name).forEach(row -> {
                sheet.append(row(row.getRowNum(), 0));
                row.forEach(cell -> sheet.append(
                        cell.getCellType() == CellType.STRING
                                ? record(
                                        6,
                                        out -> text(
                                                out.putInt(cell.getColumnIndex())
                                                        .putInt(0),
                                                cell.getStringCellValue()))
                                : record(
                                        5,
                                        out -> out.putInt(cell.getColumnIndex())
                                                .putInt(0)
                                                .putDouble(cell.getNumericCellValue()))));
            });
            sheets.put(name, sheet.toString());
        }
        byte[] result = Ask.result(workbook(sheets));
        assertTrue(Books.of(result).text("Summary").contains(".xlsb file cannot be copied whole"));
        assertEquals(Ask.products(source), Ask.products(result));
    }

    @Test
    void whatPoiPassesOverIsRead() throws IOException {
        String sheet = row(2, 0x10)
                + record(2, out -> out.putInt(0).putInt(0).putInt(-150 << 2 | 3))
                + record(9, out -> out.putInt(1).putInt(1).putDouble(0.25))
                + record(62, out -> text(out.putInt(2).putInt(0).put((byte) 0), "rich"))
                + record(10, out -> out.putInt(3).putInt(0).put((byte) 1))
                + record(176, out -> out.putInt(2).putInt(3).putInt(0).putInt(1));
        Grid grid = WorkbookFile.open(workbook(Map.of("One", sheet))).grid("One");
        assertEquals(-1.5, grid.at(2, 0).number());
        assertEquals(
                List.of(Cell.Kind.PERCENT, Cell.Origin.FORMULA),
                List.of(grid.at(2, 1).kind(), grid.at(2, 1).origin()));
        assertEquals(
                List.of("rich", "TRUE"),
                List.of(grid.at(2, 2).text(), grid.at(2, 3).text()));
        assertTrue(grid.isHidden(2));
        assertEquals(List.of(new Grid.Merge(2, 3, 0, 1)), grid.merges());
    }

    @Test
    void hiddenColumnsStruckTextAndTotalsAreRead() throws IOException {
        String sheet =
                record(60, out -> out.putInt(1).putInt(2).putInt(2000).putInt(0).putShort((short) 1))
                        + row(4, 0)
                        + record(
                                62,
                                out -> text(out.putInt(0).putInt(0).put((byte) 1), "old")
                                        .putInt(1)
                                        .putShort((short) 0)
                                        .putShort((short) 1))
                        + total(1, 1)
                        + total(2, 1);
        WorkbookFile file = WorkbookFile.open(workbook(Map.of("Hidden", sheet)));
        Grid grid = file.grid("Hidden");
        assertTrue(file.isHidden("Hidden"));
        assertArrayEquals(
                new int[] {1, 2},
                IntStream.range(0, 9).filter(grid::isColumnHidden).toArray());
        assertEquals(List.of(true, false, false), grid.cells().map(Cell::struck).toList());
        assertEquals(
                List.of(Cell.Origin.TYPED, Cell.Origin.SUM, Cell.Origin.FORMULA),
                grid.cells().map(Cell::origin).toList());
        assertEquals("0.0%", grid.at(4, 1).format());
    }

    /** A cell that holds the SUM of the first four rows of a column: the tokens PtgArea and PtgAttrSum. */
    private static String total(int column, int summed) {
        return record(
                9,
                out -> out.putInt(column)
                        .putInt(1)
                        .putDouble(1)
                        .putShort((short) 0)
                        .putInt(17)
                        .put((byte) 0x25)
                        .putInt(0)
                        .putInt(3)
                        .putShort((short) (summed | 0xC000))
                        .putShort((short) (summed | 0xC000))
                        .put(new byte[] {0x19, 0x10, 0, 0})
                        .putInt(0));
    }

    /** Style 1 is a percentage, in a format whose number needs both its bytes. Font 1 is struck through. */
    private static byte[] workbook(Map<String, String> sheets) throws IOException {
        StringBuilder workbook = new StringBuilder();
        StringBuilder links =
                new StringBuilder(LINKS + "<Relationship Id='s' Type='" + OFFICE + "styles' Target='styles.bin'/>");
        Map<String, String> parts = new HashMap<>();
        sheets.forEach((name, records) -> {
            workbook.append(record(
                    156,
                    out -> text(text(out.putInt(name.equals("Hidden") ? 1 : 0).putInt(1), name), name)));
            links.append("<Relationship Id='" + name + "' Type='" + OFFICE + "worksheet' Target='" + name + ".bin'/>");
            parts.put("xl/" + name + ".bin", records);
        });
        parts.put(
                "xl/styles.bin",
                record(44, out -> text(out.putShort((short) 256), "0.0%"))
                        + record(43, out -> out.putInt(0))
                        + record(43, out -> out.putInt(0x08 << 16))
                        + record(617, out -> out.putInt(2))
                        + record(47, out -> out.put(new byte[16]))
                        + record(
                                47,
                                out -> out.putShort((short) 0)
                                        .putShort((short) 256)
                                        .put(new byte[12])));
        parts.put("xl/workbook.bin", workbook.toString());
        parts.put("xl/_rels/workbook.bin.rels", links + "</Relationships>");
        parts.put(
                "_rels/.rels",
                LINKS + "<Relationship Id='a' Type='" + OFFICE
                        + "officeDocument' Target='xl/workbook.bin'/></Relationships>");
        parts.put("[Content_Types].xml", """
                <Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>
                <Default Extension='bin' ContentType='application/vnd.ms-excel.sheet.binary.macroEnabled.main'/>
                <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
                <Override PartName='/xl/styles.bin' ContentType='application/vnd.ms-excel.styles'/></Types>""");
        return Tools.zip(parts);
    }

    private static String row(int number, int flags) {
        return record(
                0, out -> out.putInt(number).put(new byte[7]).put((byte) flags).put(new byte[5]));
    }

    private static ByteBuffer text(ByteBuffer out, String text) {
        return out.putInt(text.length()).put(text.getBytes(UTF_16LE));
    }

    private static String record(int type, UnaryOperator<ByteBuffer> body) {
        ByteBuffer data = body.apply(ByteBuffer.allocate(127).order(ByteOrder.LITTLE_ENDIAN));
        String head = type < 128 ? "" + (char) type : "" + (char) ((type & 127) | 128) + (char) (type >> 7);
        return head + (char) data.position() + new String(data.array(), 0, data.position(), ISO_8859_1);
    }
}
