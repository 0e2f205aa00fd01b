package holdback.workbook.xlsx;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.ZipParts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlException;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** The sheets that the planner's workbook came with: what hangs from each, what refers to it, and changes to it. */
public final class OriginalSheets {
    /** What a planner can put on a sheet or in a chart beside cells: shapes, pictures, sparklines, rules, notes. */
    private static final Set<String> ADDITIONS = Set.of(
            "twoCellAnchor",
            "oneCellAnchor",
            "absoluteAnchor",
            "relSizeAnchor",
            "absSizeAnchor",
            "trendline",
            "sparklineGroup",
            "cfRule",
            "dataValidation",
            "comment",
            "table",
            "pivotTableDefinition",
            "oleObject",
            "control",
            "picture");

    /** The kinds of part that belong to one sheet alone. Pictures and pivot caches may be shared. */
    private static final Pattern OWNED =
            Pattern.compile(".*/(drawing|chart|chartStyle|chartColorStyle|chartUserShapes|table|comments|pivotTable)");

    private final XlsxFile file;
    private final StyleRegistry styles;
    private final Tabs tabs;
    private final ResultZip zip = new ResultZip();
    private final ResultPackage result;
    private final Map<String, SheetEdit> edits = new HashMap<>();
    private final Map<String, RowInsertion> insertions = new HashMap<>();
    private final Set<String> formulasAtRisk = new HashSet<>();
    private final Set<PackagePart> removed = new HashSet<>();
    private final Map<PackagePart, Set<String>> sheetsNamedIn = new HashMap<>();

    OriginalSheets(XlsxFile file, StyleRegistry styles) throws IOException, InvalidFormatException, XmlException {
        this.file = file;
        this.styles = styles;
        tabs = new Tabs(file);
        result = new ResultPackage(file, zip);
    }

    List<String> names() {
        return tabs.order();
    }

    /** How many things the sheet has beside its cells. A chart counts as one, and so does a link to outside the file. */
    public int additions(String sheet) {
        int[] count = {0};
        partsOf(sheet)
                .forEach(part -> file.parts().parse(ZipParts.name(part), new DefaultHandler() {
                    @Override
                    public void startElement(String uri, String name, String qualified, Attributes attributes) {
                        count[0] += ADDITIONS.contains(name)
                                        || (name.equals("hyperlink") && attributes.getValue("location") == null)
                                ? 1
                                : 0;
                    }
                }));
        return count[0];
    }

    /** Whether a formula, chart, rule or pivot table that is not on this sheet names it. */
    public boolean isReferredTo(String sheet) {
        return !referrers(sheet).isEmpty();
    }

    private List<PackagePart> referrers(String sheet) {
        List<PackagePart> own = partsOf(sheet);
        return Stream.concat(
                        file.sheetNames().stream().flatMap(each -> partsOf(each).stream()),
                        file.related(XSSFRelation.PIVOT_CACHE_DEFINITION).stream())
                .filter(part -> !own.contains(part) && !removed.contains(part))
                .filter(part -> sheetsNamedIn
                        .computeIfAbsent(
                                part,
                                key -> sheetsNamed(
                                        rule -> file.parts().parse(ZipParts.name(key), new ReferenceFilter(rule))))
                        .contains(sheet))
                .distinct()
                .toList();
    }

    public boolean isInDefinedName(String sheet) {
        return sheetsNamed(tabs::rewriteNames).contains(sheet);
    }

    public void remove(String sheet) {
        String id = tabs.remove(sheet);
        result.unlink(link -> link.getId().equals(id));
        removed.addAll(partsOf(sheet));
    }

    /** Its own charts, formulas and links follow the new name, and so do defined names. */
    public void rename(String sheet, String renamed) {
        ReferenceFilter.Rule rule = (reference, element, row) -> reference.renamed(sheet, renamed);
        tabs.rename(sheet, renamed);
        tabs.rewriteNames(rule);
        partsOf(sheet).forEach(part -> filterIfChanged(part, rule));
    }

    /** Sets text or a number; empty text clears the cell. The style is for a cell that has none yet. */
    public void set(CellAddress cell, Object value, Style style) {
        if (file.grid(cell.sheet()).stored(cell.row(), cell.column()).origin() != Cell.Origin.TYPED) {
            formulasAtRisk.add(cell.sheet());
        }
        edits.computeIfAbsent(cell.sheet(), sheet -> new SheetEdit())
                .set(
                        cell.row(),
                        cell.column(),
                        new SheetEdit.Change(
                                value, Short.toUnsignedInt(styles.get(style).getIndex())));
    }

    /** Makes room at the foot of a list, inside its table and above its totals. Cells are then set where they end up. */
    public void insertRows(String sheet, int at, int count) {
        boolean inTheWay = Arrays.stream(file.grid(sheet).rows()).anyMatch(row -> row >= at && row < at + count);
        insertions.put(sheet, new RowInsertion(at, count, inTheWay));
        edits.computeIfAbsent(sheet, key -> new SheetEdit());
        if (inTheWay) {
            formulasAtRisk.add(sheet);
        }
    }

    /** The stored order of calculation goes too, as it may name cells that are gone. Excel rebuilds it. */
    void recalculateOnOpening() {
        tabs.recalculateOnOpening();
        result.unlink(link -> link.getRelationshipType().equals(XSSFRelation.CALC_CHAIN.getRelation()));
    }

    /** The whole file: these sheets with their changes, and those that POI has written. */
    byte[] joinedWith(XSSFWorkbook workbook, ZipParts written) throws IOException, InvalidFormatException {
        applyEdits();
        List<String> links = result.finish(workbook, written);
        zip.put(ZipParts.name(file.mainPart()), tabs.finish(workbook.getCTWorkbook(), links));
        return zip.bytes();
    }

    private void applyEdits() {
        formulasAtRisk.forEach(
                sheet -> zip.filter(ZipParts.name(file.sheetPart(sheet).orElseThrow()), new SharedFormulaExpander()));
        insertions.forEach((sheet, insertion) -> {
            ReferenceFilter.Rule elsewhere = (reference, element, row) ->
                    reference.sheet().equalsIgnoreCase(sheet) ? insertion.follow(reference, element, -1) : reference;
            ReferenceFilter.Rule own = (reference, element, row) ->
                    reference.sheet().isEmpty() || reference.sheet().equalsIgnoreCase(sheet)
                            ? insertion.follow(reference, element, row)
                            : reference;
            tabs.rewriteNames(elsewhere);
            partsOf(sheet).forEach(part -> zip.filter(ZipParts.name(part), new ReferenceFilter(own)));
            if (insertion.pushesRowsDown()) {
                for (PackagePart part : referrers(sheet)) {
                    zip.filter(ZipParts.name(part), new SharedFormulaExpander());
                    zip.filter(ZipParts.name(part), new ReferenceFilter(elsewhere));
                }
            }
            requireNonNull(edits.get(sheet)).moveRows(insertion::moved);
        });
        edits.forEach(
                (sheet, edit) -> zip.filter(ZipParts.name(file.sheetPart(sheet).orElseThrow()), edit));
    }

    private void filterIfChanged(PackagePart part, ReferenceFilter.Rule rule) {
        boolean[] changed = {false};
        file.parts().parse(ZipParts.name(part), new ReferenceFilter((reference, element, row) -> {
            changed[0] |= !rule.apply(reference, element, row).equals(reference);
            return reference;
        }));
        if (changed[0]) {
            zip.filter(ZipParts.name(part), new ReferenceFilter(rule));
        }
    }

    private List<PackagePart> partsOf(String sheet) {
        List<PackagePart> parts = new ArrayList<>(file.sheetPart(sheet).stream().toList());
        for (int k = 0; k < parts.size(); k++) {
            XlsxFile.related(
                            parts.get(k),
                            link -> OWNED.matcher(link.getRelationshipType()).matches())
                    .stream()
                    .filter(part -> !parts.contains(part))
                    .forEachOrdered(parts::add);
        }
        return parts;
    }

    private static Set<String> sheetsNamed(Consumer<ReferenceFilter.Rule> walk) {
        Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        walk.accept((reference, element, row) -> {
            reference.sheets().forEach(named::add);
            return reference;
        });
        return named;
    }
}
