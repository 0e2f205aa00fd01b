package holdback.workbook.xlsx;

import holdback.workbook.file.WorkbookFile;
import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.ZipParts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCalcCell;

/** A workbook being written with POI: new sheets, in front of those of the planner's workbook if there is one. */
public final class WorkbookWriter {
    private static final int LONGEST_NAME = 31;

    private final Optional<XlsxFile> file;
    private final ResultZip zip = new ResultZip();
    private final XSSFWorkbook workbook;
    private final InMemoryStreamingWorkbook streamed;
    private final Tabs tabs;
    private final StyleRegistry styles;
    private final Optional<OriginalSheets> original;
    private final List<String> shown = new ArrayList<>();

    /** Starts from a copy of the file, or from nothing. Throws a {@link Refusal} if the file cannot be copied. */
    public WorkbookWriter(Optional<XlsxFile> file) {
        this.file = file;
        workbook = file.map(each -> WorkbookFile.guarded(() -> Skeleton.open(each, zip)))
                .orElseGet(WorkbookWriter::blank);
        streamed = new InMemoryStreamingWorkbook(workbook);
        tabs = WorkbookFile.guarded(() -> new Tabs(streamed));
        styles = WorkbookFile.guarded(() -> new StyleRegistry(workbook));
        original = file.map(each -> new OriginalSheets(
                each,
                workbook,
                tabs,
                zip,
                style -> Short.toUnsignedInt(styles.get(style).getIndex())));
    }

    /** The planner's sheets; empty for a workbook that starts from nothing. */
    public Optional<OriginalSheets> original() {
        return original;
    }

    /** A new sheet. If the planner has one of that name, ours is marked as Holdback's. */
    public Sheet add(String name) {
        Sheet sheet = create(freeName(name, "Holdback"));
        shown.add(sheet.name());
        return sheet;
    }

    /** A new last sheet that Excel does not offer to show. */
    public Sheet addHidden(String name) {
        Sheet sheet = create(name);
        workbook.setSheetVisibility(workbook.getSheetIndex(name), SheetVisibility.VERY_HIDDEN);
        return sheet;
    }

    public boolean has(String name) {
        return tabs.has(name);
    }

    /** The name that is wanted if it is free, or else that name with the remark in brackets. Excel reserves History. */
    public String freeName(String wanted, String remark) {
        String stem = wanted.replace(" (" + remark + ")", "");
        String name = wanted;
        for (int k = 1; tabs.has(name) || name.equalsIgnoreCase("History"); k++) {
            String mark = " (" + remark + (k == 1 ? "" : " " + k) + ")";
            name = stem.substring(0, Math.min(stem.length(), LONGEST_NAME - mark.length())) + mark;
        }
        return name;
    }

    /** Asks Excel to work out all formulas when it opens the workbook. */
    public void recalculateOnOpening() {
        workbook.setForceFormulaRecalculation(true);
        // The stored order of calculation may name cells that are gone. POI drops an empty one, and Excel rebuilds it.
        file.ifPresent(each -> each.related(XSSFRelation.CALC_CHAIN).forEach(part -> zip.drop(ZipParts.name(part))));
        Optional.ofNullable(workbook.getCalculationChain())
                .ifPresent(chain -> chain.getCTCalcChain().setCArray(new CTCalcCell[0]));
    }

    /** To be called once, last. */
    public byte[] bytes() {
        try {
            original.ifPresent(OriginalSheets::finish);
            tabs.finish(shown);
            ByteArrayOutputStream written = new ByteArrayOutputStream();
            streamed.writeAvoidingTempFiles(written);
            return zip.bytes(new ZipParts(written.toByteArray()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Sheet create(String name) {
        var rows = streamed.createSheet(name);
        tabs.numberNewest();
        return new Sheet(rows, workbook.getSheetAt(workbook.getNumberOfSheets() - 1), styles);
    }

    private static XSSFWorkbook blank() {
        XSSFWorkbook blank = new XSSFWorkbook();
        blank.getProperties().getCoreProperties().setCreator("Holdback");
        blank.getProperties().getCoreProperties().setCreated(Optional.empty());
        return blank;
    }
}
