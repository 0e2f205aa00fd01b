package holdback.workbook.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.job.Pipeline;
import holdback.model.Product;
import holdback.planning.Progress;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Tools;
import holdback.workbook.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;

class FileKindsTest {
    private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/";

    private static void assertSays(String words, byte[] file) {
        Ask.assertFinds(Ask.problems(file), "null", words);
    }

    @Test
    void whatIsNoWorkbookIsCalledByItsName() throws IOException {
        byte[] good = Books.plain().bytes();
        assertSays("empty", new byte[0]);
        assertSays("CSV", "SKU,Forecast\nA,1\n".getBytes(UTF_8));
        assertSays("PDF", "%PDF-1.7".getBytes(UTF_8));
        assertSays("cut off", Arrays.copyOf(good, good.length / 2));
        assertSays(".ods", Tools.zip(Map.of("content.xml", "<a/>")));
        assertSays(
                "Strict",
                Tools.patched(good, "xl/workbook.xml", Xml.MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main"));
        assertSays(
                "damaged",
                Tools.patched(good, "xl/workbook.xml", "<workbook", "<!DOCTYPE a [<!ENTITY b \"c\">]><workbook"));
        assertSays("no Products sheet", Books.empty().sheet("Sheet1", "1").bytes());
    }

    @Test
    void aPasswordIsExplained() throws Exception {
        try (POIFSFileSystem container = new POIFSFileSystem()) {
            Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
            encryptor.confirmPassword("secret");
            try (OutputStream out = encryptor.getDataStream(container)) {
                out.write(Books.plain().bytes());
            }
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            container.writeFilesystem(file);
            assertSays("password", file.toByteArray());
        }
    }

    @Test
    void damageAnywhereGivesARefusalOrTheSamePlan() {
        byte[] good = Books.plain().bytes();
        List<Product> expected = Ask.products(Books.plain());
        Random random = new Random(1);
        int refused = 0;
        for (int k = 0; k < 600; k++) {
            byte[] damaged = good.clone();
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertEquals(expected, Ask.products(damaged));
            } catch (Refusal refusal) {
                refused++;
            }
        }
        assertTrue(refused > 200);
    }

    @Test
    void aTemplateBecomesAWorkbookAndMacrosKeepTheirKind() throws IOException {
        String plain = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";
        byte[] template =
                Tools.patched(Books.plain().bytes(), "[Content_Types].xml", "sheet.main+xml", "template.main+xml");
        assertTrue(Tools.parts(Ask.result(template)).get("[Content_Types].xml").contains(plain));
        byte[] macros = Tools.patched(
                Books.plain().bytes(),
                "[Content_Types].xml",
                plain,
                "application/vnd.ms-excel.sheet.macroEnabled.main+xml");
        assertEquals(".plan.xlsm", Pipeline.answer(macros, Progress.SILENT).suffix());
    }

    /** No library here writes .xlsb, so its records are put together by hand. */
    @Test
    void aBinaryWorkbookPlansAndComesBackAsValues() throws IOException {
        StringBuilder workbook = new StringBuilder();
        StringBuilder links = new StringBuilder();
        Map<String, String> parts = new HashMap<>();
        Books source = Books.plain();
        for (String name : source.names()) {
            workbook.append(record(156, out -> text(text(out.putInt(0).putInt(1), name), name)));
            links.append("<Relationship Id='")
                    .append(name)
                    .append("' Type='" + OFFICE + "worksheet' Target='")
                    .append(name)
                    .append(".bin'/>");
            StringBuilder sheet = new StringBuilder();
            source.workbook().getSheet(name).forEach(row -> {
                sheet.append(record(0, out -> out.putInt(row.getRowNum()).put(new byte[13])));
                row.forEach(cell -> sheet.append(
                        cell.getCellType() == org.apache.poi.ss.usermodel.CellType.STRING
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
            parts.put("xl/" + name + ".bin", sheet.toString());
        }
        parts.put("xl/workbook.bin", workbook.toString());
        parts.put("xl/_rels/workbook.bin.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "_rels/.rels",
                "<Relationships><Relationship Id='a' Type='" + OFFICE
                        + "officeDocument' Target='xl/workbook.bin'/></Relationships>");
        byte[] result = Ask.result(Tools.zip(parts));
        assertTrue(Books.of(result).text("Summary").contains(".xlsb file cannot be copied whole"));
        assertEquals(Ask.products(source), Ask.products(result));
    }

    private static ByteBuffer text(ByteBuffer out, String text) {
        return out.putInt(text.length()).put(text.getBytes(java.nio.charset.StandardCharsets.UTF_16LE));
    }

    private static String record(int type, UnaryOperator<ByteBuffer> body) {
        ByteBuffer data = body.apply(ByteBuffer.allocate(127).order(ByteOrder.LITTLE_ENDIAN));
        String head = type < 128 ? "" + (char) type : "" + (char) ((type & 127) | 128) + (char) (type >> 7);
        return head
                + (char) data.position()
                + new String(data.array(), 0, data.position(), java.nio.charset.StandardCharsets.ISO_8859_1);
    }
}
