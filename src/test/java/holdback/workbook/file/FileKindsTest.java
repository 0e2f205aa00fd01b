package holdback.workbook.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.job.Pipeline;
import holdback.model.Product;
import holdback.planning.Progress;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Tools;
import holdback.workbook.Refusal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileKindsTest {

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
                Tools.patched(
                        good,
                        "_rels/.rels",
                        "http://schemas.openxmlformats.org/officeDocument/2006/",
                        "http://purl.oclc.org/ooxml/officeDocument/"));
        assertSays(
                "Strict",
                Tools.patched(
                        good,
                        "xl/workbook.xml",
                        "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
                        "http://purl.oclc.org/ooxml/spreadsheetml/main"));
    }

    /** The refusal gives the cause, and a watched folder need not wait for the rest of the file. */
    private static void assertWhole(String cause, byte[] file) {
        Refusal refusal = assertThrows(Refusal.class, () -> Ask.read(file));
        assertTrue(
                refusal.getMessage().contains(cause) && !refusal.getMessage().contains("damaged"),
                refusal.getMessage());
        assertFalse(refusal.mayBeIncomplete());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "web page|UTF-8|MIME-Version: 1.0 Content-Type: multipart/related; boundary=b",
                "web page|UTF-8|\ufeff<html><table>",
                "web page|UTF-16|<meta charset=utf-16>",
                "web page|UTF-16LE|\ufeff<!DOCTYPE html>",
                "web page|UTF-8|Stock, by site <table border=1>",
                "XML Spreadsheet 2003|UTF-8|<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Table>",
                "CSV|UTF-16|SKU,Forecast",
                "SYLK|UTF-8|ID;PWXL;N;E",
                "Rich Text|UTF-8|{\\rtf1;",
                "archive|UTF-8|Rar!1234567"
            })
    void anExportIsCalledByItsName(String name, String charset, String text) throws IOException {
        assertWhole(name, text.getBytes(charset));
    }

    @Test
    void otherOfficeFilesAndArchivesAreCalledByTheirNames() throws IOException {
        try (XWPFDocument document = new XWPFDocument();
                POIFSFileSystem old = new POIFSFileSystem()) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            document.write(file);
            assertWhole("Word", file.toByteArray());
            file.reset();
            old.createDocument(new ByteArrayInputStream(new byte[9]), "PowerPoint Document");
            old.writeFilesystem(file);
            assertWhole("PowerPoint", file.toByteArray());
        }
        assertWhole("PowerPoint", Tools.zip(Map.of("ppt/presentation.xml", "<a/>")));
        assertWhole("zip archive", Tools.zip(Map.of("buy.xlsx", "PK")));
        assertWhole("folder was zipped", Tools.zip(Map.of("buy/xl/workbook.xml", "<a/>")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DOCTYPE|xl/workbook.xml|<workbook |<!DOCTYPE a [<!ENTITY b \"c\">]><workbook ",
                "Two sheets|xl/workbook.xml|name=\"Costs\"|name=\"Products\"",
                "does not hold its cells|xl/_rels/workbook.xml.rels|sheet1.xml|gone.xml",
                "list of texts|xl/_rels/workbook.xml.rels|sharedStrings.xml|gone.xml",
                "bare &|xl/sharedStrings.xml|Coats|Coats & jackets",
                "outside Excel|xl/worksheets/sheet1.xml|<row r=\"4\"|<row r=\"1048577\""
            },
            ignoreLeadingAndTrailingWhitespace = false)
    void aMiswrittenWorkbookIsNotCalledDamaged(String cause, String part, String from, String to) throws IOException {
        assertWhole(cause, Tools.patched(Books.plain().bytes(), part, from, to));
    }

    @Test
    void aChartSheetIsKnownAndEmpty() throws IOException {
        byte[] file = Tools.patched(
                Books.empty().sheet("Products").bytes(), "[Content_Types].xml", "worksheet+xml", "chartsheet+xml");
        assertTrue(WorkbookFile.open(file).isChart("Products"));
        assertEquals(0, WorkbookFile.open(file).preview("Products").rows().length);
        assertFalse(WorkbookFile.open(Books.plain().bytes()).isChart("Products"));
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

    @ParameterizedTest
    @ValueSource(strings = {"", " sheetId=\"one\"", " sheetId=\"\""})
    void aSheetWithoutANumberForItsIdIsRefused(String id) throws IOException {
        assertWhole("sheetId", Tools.patched(Books.plain().bytes(), "xl/workbook.xml", " sheetId=\"2\"", id));
    }

    @ParameterizedTest
    @CsvSource({
        "xl/workbook.xml,</workbook>",
        "xl/styles.xml,</styleSheet>",
        "xl/sharedStrings.xml,</sst>",
        "xl/worksheets/sheet1.xml,</worksheet>",
        "xl/_rels/workbook.xml.rels,</Relationships>",
        "[Content_Types].xml,</Types>"
    })
    void deeplyNestedXmlIsRefused(String part, String end) throws IOException {
        assertWhole(
                "levels deep",
                Tools.patched(Books.plain().bytes(), part, end, "<a>".repeat(20_000) + "</a>".repeat(20_000) + end));
    }

    /** Each of these makes POI reject the whole package. */
    @Test
    void whatNoPlanDependsOnMayBeOdd() throws IOException {
        Map<String, String> parts = Tools.parts(Books.plain().bytes());
        parts.put("__MACOSX/.DS_Store", "stray");
        parts.put("docProps/core.xml", "<not properties");
        Map<String, String> result = Tools.parts(Ask.result(Tools.zip(parts)));
        assertEquals("stray", result.get("__MACOSX/.DS_Store"));
        assertEquals("<not properties", result.get("docProps/core.xml"));
    }
}
