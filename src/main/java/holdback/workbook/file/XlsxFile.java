package holdback.workbook.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.Limits;
import holdback.workbook.Provenance;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLTypeLoader;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlObject;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;
import org.w3c.dom.Element;

/** An .xlsx, .xlsm, .xltx or .xltm workbook. Only the sheets that are asked for are unpacked. */
public final class XlsxFile extends WorkbookFile {
    /** The versions of the calculation engine that XlsxWriter and openpyxl, and PhpSpreadsheet, always claim. */
    private static final Set<String> SCRIPTS_ENGINES = Set.of("124519", "999999");

    /** The build of Excel that XlsxWriter and its ports claim to be. */
    private static final String XLSXWRITERS_BUILD = "4505";

    private final ZipParts parts;
    private final PackagePart main;
    private final CTWorkbook workbook;
    private final Map<String, Optional<PackagePart>> sheets = new LinkedHashMap<>();
    private final Set<String> hidden = new HashSet<>();
    private final List<CellStyle> styles = new ArrayList<>();
    private final SharedStrings strings = new SharedStrings(allowance);
    private int stylesInUse;

    XlsxFile(ZipParts parts, PackagePart main) throws Exception {
        this.parts = parts;
        this.main = main;
        if (!main.getContentType().matches(".*(spreadsheetml|ms-excel).*")) {
            throw parts.names().contains("xl/workbook.xml")
                    ? UnsupportedFiles.noWorkbook()
                    : UnsupportedFiles.describe(parts);
        }
        XSSFReader reader = new XSSFReader(main.getPackage());
        try (InputStream in = reader.getWorkbookData()) {
            workbook = WorkbookDocument.Factory.parse(in, POIXMLTypeLoader.DEFAULT_XML_OPTIONS)
                    .getWorkbook();
        } catch (XmlException unknown) {
            boolean strict = new String(reader.getWorkbookData().readAllBytes(), UTF_8)
                    .contains("purl.oclc.org/ooxml/spreadsheetml");
            parts.checkXml(ZipParts.name(main));
            throw strict ? UnsupportedFiles.strict() : UnsupportedFiles.explain(unknown);
        }
        for (CTSheet sheet : workbook.getSheets().getSheetArray()) {
            String name = Objects.requireNonNullElse(sheet.getName(), "");
            if (!attribute(sheet, "sheetId").matches("\\s*\\+?\\d{1,10}\\s*")) {
                throw UnsupportedFiles.miswritten(
                        "The sheet " + Display.quote(name) + " has no number for its sheetId.");
            }
            if (name.isEmpty() || sheets.containsKey(name)) {
                throw UnsupportedFiles.miswritten(
                        name.isEmpty() ? "A sheet has no name." : "Two sheets are named " + Display.quote(name) + ".");
            }
            sheets.put(
                    name,
                    related(main, link -> link.getId().equals(sheet.getId())).stream()
                            .findFirst());
            if (attribute(sheet, "state").endsWith("idden")) {
                hidden.add(name);
            }
        }
        for (PackagePart part : related(XSSFRelation.STYLES)) {
            Limits.checkIndex(part.getSize());
            parts.parse(ZipParts.name(part), new StylesHandler(styles));
        }
        related(XSSFRelation.SHARED_STRINGS).forEach(part -> parts.parse(ZipParts.name(part), strings));
    }

    /** The parts that this one leads to by some of its relationships. Links to outside the file are left out. */
    public static List<PackagePart> related(PackagePart from, Predicate<PackageRelationship> wanted) {
        return guarded(() -> {
            List<PackagePart> found = new ArrayList<>();
            for (PackageRelationship link : from.getRelationships()) {
                if (link.getTargetMode() == TargetMode.INTERNAL && wanted.test(link)) {
                    target(link).ifPresent(found::add);
                }
            }
            return found;
        });
    }

    /** Empty if the part is missing, or if what the link names can be no part. */
    public static Optional<PackagePart> target(PackageRelationship link) {
        try {
            return Optional.ofNullable(
                    link.getPackage().getPart(PackagingURIHelper.createPartName(link.getTargetURI())));
        } catch (InvalidFormatException | IllegalArgumentException noPartName) {
            return Optional.empty();
        }
    }

    static List<PackagePart> tablesOf(PackagePart sheet) {
        return related(sheet, link -> link.getRelationshipType().equals(XSSFRelation.TABLE.getRelation()));
    }

    /** The workbook's own parts of this kind. */
    public List<PackagePart> related(XSSFRelation kind) {
        return related(main, link -> link.getRelationshipType().equals(kind.getRelation()));
    }

    public ZipParts parts() {
        return parts;
    }

    public PackagePart mainPart() {
        return main;
    }

    /** Empty for a tab that has nothing behind it, as an old macro module has not. */
    public Optional<PackagePart> sheetPart(String name) {
        return sheets.getOrDefault(name, Optional.empty());
    }

    public boolean isSigned() {
        return !main.getPackage()
                .getRelationshipsByType(PackageRelationshipTypes.DIGITAL_SIGNATURE_ORIGIN)
                .isEmpty();
    }

    /** Whether the file is of a kind that may hold macros. */
    public boolean macroEnabled() {
        return main.getContentType().contains("macroEnabled");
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
    public boolean isChart(String name) {
        return sheetPart(name).filter(XlsxFile::isChart).isPresent();
    }

    static boolean isChart(PackagePart sheet) {
        return sheet.getContentType().contains("chartsheet");
    }

    @Override
    public boolean calculatesByHand() {
        return attribute(workbook.getCalcPr(), "calcMode").equals("manual");
    }

    @Override
    public Optional<String> uncopyableFormat() {
        return Optional.empty();
    }

    @Override
    void load(String name, Grid.Builder grid) throws Exception {
        List<ExcelTable> tables = tables(name);
        tables.stream()
                .filter(ExcelTable::hasTotals)
                .forEach(table -> grid.totalsRow(table.range().getLastRow()));
        PackagePart part = sheetPart(name)
                .orElseThrow(() -> UnsupportedFiles.miswritten(
                        "It lists a sheet " + Display.quote(name) + ", but does not hold its cells."));
        parts.parseUnguarded(
                ZipParts.name(part), new SheetHandler(grid, strings, this::style, new ColumnSums(name, tables)));
    }

    private CellStyle style(int index) {
        if (index < styles.size() + Limits.RESULT_STYLES) {
            stylesInUse = Math.max(stylesInUse, index + 1);
        }
        return CellStyle.at(styles, index);
    }

    /**
     * How many style numbers the cells read so far lay claim to, which may be more than the file defines. A result's own
     * styles must come after them, or a plain number could turn into a date or a percentage.
     */
    public int stylesInUse() {
        return stylesInUse;
    }

    @Override
    List<ExcelTable> tables(String sheet) {
        return sheetPart(sheet).stream()
                .flatMap(part -> tablesOf(part).stream())
                .flatMap(part -> ExcelTable.read(parts, ZipParts.name(part)).stream())
                .toList();
    }

    @Override
    void loadFormulas(String name, Formula.Sink formulas) {
        sheetPart(name).ifPresent(part -> parts.parse(ZipParts.name(part), new FormulasHandler(formulas)));
    }

    @Override
    List<FormulaTrees.DefinedName> definedNames() {
        List<String> names = sheetNames();
        return Stream.ofNullable(workbook.getDefinedNames())
                .flatMap(all -> all.getDefinedNameList().stream())
                .map(name -> {
                    int sheet = XmlValues.whole(attribute(name, "localSheetId"), -1);
                    return new FormulaTrees.DefinedName(
                            attribute(name, "name"),
                            sheet >= 0 && sheet < names.size() ? names.get(sheet) : "",
                            name.getStringValue());
                })
                .toList();
    }

    /** Scripts ask for all formulas to be recalculated on opening. So does Holdback, but it leaves their other marks. */
    @Override
    Placeholders.Writer writer() {
        if (!XmlValues.isTrue(attribute(workbook.getCalcPr(), "fullCalcOnLoad"))) {
            return Placeholders.Writer.SPREADSHEET;
        }
        if (SCRIPTS_ENGINES.contains(attribute(workbook.getCalcPr(), "calcId"))) {
            return attribute(workbook.getFileVersion(), "rupBuild").equals(XLSXWRITERS_BUILD)
                    ? Placeholders.Writer.XLSXWRITER
                    : Placeholders.Writer.SCRIPT;
        }
        return sheets.containsKey(Provenance.SHEET) ? Placeholders.Writer.HOLDBACK : Placeholders.Writer.SCRIPT;
    }

    /** As it is written, and empty if absent. The typed getters throw on a value that the schema does not allow. */
    private static String attribute(@Nullable XmlObject element, String name) {
        return element == null
                ? ""
                : Objects.requireNonNullElse(((Element) element.getDomNode()).getAttribute(name), "");
    }
}
