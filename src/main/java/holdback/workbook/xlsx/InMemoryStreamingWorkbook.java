package holdback.workbook.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.streaming.SheetDataWriter;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** POI's streaming writer without its temporary files, which would leave a planner's figures on the server's disk. */
final class InMemoryStreamingWorkbook extends SXSSFWorkbook {
    static {
        // POI reads back the zip that it has just written, and would take repetitive styles for a zip bomb. A planner's
        // file is held to the Limits on its unpacked size instead.
        ZipSecureFile.setMinInflateRatio(0);
    }

    InMemoryStreamingWorkbook(XSSFWorkbook workbook) {
        super(workbook, 1);
        setEscapeLiteralUnicodeSequences(false); // CellValues has done that.
    }

    @Override
    protected SheetDataWriter createSheetDataWriter() throws IOException {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        return new SheetDataWriter(new BufferedWriter(new OutputStreamWriter(rows, UTF_8))) {
            @Override
            public InputStream getWorksheetXMLInputStream() {
                return new ByteArrayInputStream(rows.toByteArray());
            }
        };
    }

    @Override
    protected ZipArchiveOutputStream createArchiveOutputStream(OutputStream out) {
        return ResultZip.open(out);
    }

    /**
     * Each new sheet asks for a font to measure columns with, and does without if there is none. Widths are set by hand
     * here, and measuring would load the system's fonts, which is slow and which a server may lack.
     */
    @Override
    public @Nullable Font getFontAt(int index) {
        return null;
    }
}
