package holdback.workbook.file;

import holdback.workbook.Cell;
import holdback.workbook.Grid;
import holdback.workbook.Limits;
import holdback.workbook.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Row;

/** An Excel 97-2003 workbook. */
final class XlsFile extends WorkbookFile {
    private final HSSFWorkbook workbook;
    private final PoiCells cells;

    private XlsFile(HSSFWorkbook workbook) {
        this.workbook = workbook;
        cells = new PoiCells(workbook);
    }

    static XlsFile of(byte[] file) throws IOException {
        if (file.length > Limits.XLS_BYTES) {
            throw Limits.fileTooLarge(file.length, Limits.XLS_BYTES);
        }
        try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(file))) {
            DirectoryNode root = container.getRoot();
            if (root.hasEntry("EncryptedPackage")) {
                throw UnsupportedFiles.locked();
            }
            if (root.getEntryNames().stream()
                    .noneMatch(name -> name.toLowerCase(Locale.ROOT).endsWith("book"))) {
                throw UnsupportedFiles.noWorkbook();
            }
            return new XlsFile(new HSSFWorkbook(root, false));
        } catch (EncryptedDocumentException e) {
            throw UnsupportedFiles.locked();
        } catch (OldFileFormatException e) {
            throw new Refusal("The workbook is in a format from before Excel 97. Open it in Excel and "
                    + UnsupportedFiles.SAVE_AS);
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
    void load(String name, Grid.Builder grid) {
        var sheet = workbook.getSheet(name);
        for (Row row : sheet) {
            if (row.getZeroHeight()) {
                grid.hide(row.getRowNum());
            }
            row.forEach(cell -> grid.put(cell.getRowIndex(), cell.getColumnIndex(), cells.stored(cell)));
        }
        sheet.getMergedRegions().forEach(grid::merge);
    }

    /** This format cannot say that a formula has no value: a script stores 0 for every one. */
    @Override
    Grid withComputedFormulas(Grid stored) {
        boolean allZero = stored.cells()
                .filter(cell -> cell.origin() != Cell.Origin.TYPED)
                .allMatch(cell -> cell.isNumber() && cell.number() == 0);
        return Formulas.compute(stored, allZero, cells::evaluate);
    }
}
