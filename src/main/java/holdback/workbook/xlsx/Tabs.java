package holdback.workbook.xlsx;

import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.ZipParts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.poi.ooxml.POIXMLTypeLoader;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlException;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTBookView;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTBookViews;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCalcPr;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTDefinedName;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;

/** The planner's list of tabs, and the defined names, which know their sheet by its position in that list. */
final class Tabs {
    private final WorkbookDocument document;
    private final CTWorkbook workbook;
    private final List<CTDefinedName> names = new ArrayList<>();

    /** The tab of each name that belongs to one; empty if the name is to go. */
    private final IdentityHashMap<CTDefinedName, String> ownerOf = new IdentityHashMap<>();

    Tabs(XlsxFile file) throws IOException, XmlException {
        try (InputStream in = file.parts().open(ZipParts.name(file.mainPart()))) {
            document = WorkbookDocument.Factory.parse(in, POIXMLTypeLoader.DEFAULT_XML_OPTIONS);
        }
        workbook = document.getWorkbook();
        List<String> order = order();
        namesOf(workbook).forEach(name -> adopt(name, order));
    }

    List<String> order() {
        return Arrays.stream(workbook.getSheets().getSheetArray())
                .map(CTSheet::getName)
                .toList();
    }

    /**
     * Returns the id of the link to the sheet. The planner's own names on it wait for a new sheet of its name; its
     * filter and print ranges go.
     */
    String remove(String sheet) {
        int index = order().indexOf(sheet);
        String link = workbook.getSheets().getSheetArray(index).getId();
        workbook.getSheets().removeSheet(index);
        ownerOf.replaceAll((name, owner) ->
                owner.equals(sheet) && Objects.toString(name.getName()).startsWith("_xlnm.") ? "" : owner);
        return link;
    }

    void rename(String sheet, String renamed) {
        workbook.getSheets().getSheetArray(order().indexOf(sheet)).setName(renamed);
        ownerOf.replaceAll((name, owner) -> owner.equals(sheet) ? renamed : owner);
    }

    /** Whether one of the planner's names refers to the sheet or belongs to it. */
    boolean hasNameFor(String sheet) {
        return keptNames()
                .anyMatch(name -> sheet.equals(ownerOf.get(name))
                        || Reference.sheetsIn(name.getStringValue()).stream().anyMatch(sheet::equalsIgnoreCase));
    }

    /** Passes the formulas of the planner's names through a rule. */
    void rewriteNames(ReferenceFilter.Rule rule) {
        keptNames()
                .forEach(name ->
                        name.setStringValue(rule.apply(name.getStringValue(), "definedName@" + name.getName(), -1)));
    }

    /** As in POI, a workbook that calculates by hand is switched to automatic, or Excel might not heed this. */
    void recalculateOnOpening() {
        CTCalcPr calculation = workbook.isSetCalcPr() ? workbook.getCalcPr() : workbook.addNewCalcPr();
        calculation.setFullCalcOnLoad(true);
        if (calculation.isSetCalcMode()
                && calculation
                        .getDomNode()
                        .getAttributes()
                        .getNamedItem("calcMode")
                        .getNodeValue()
                        .equals("manual")) {
            calculation.unsetCalcMode();
        }
    }

    /**
     * The workbook's part, with POI's sheets and names added: hidden sheets last, and the rest in front.
     *
     * @param links the id of the link to each of POI's sheets
     */
    byte[] finish(CTWorkbook added, List<String> links) throws IOException {
        Set<Long> ids = Arrays.stream(workbook.getSheets().getSheetArray())
                .map(CTSheet::getSheetId)
                .collect(Collectors.toCollection(HashSet::new));
        List<String> addedOrder = new ArrayList<>();
        int inFront = 0;
        for (CTSheet sheet : added.getSheets().getSheetArray()) {
            CTSheet tab = sheet.isSetState()
                    ? workbook.getSheets().addNewSheet()
                    : workbook.getSheets().insertNewSheet(inFront++);
            tab.set(sheet);
            tab.setSheetId(LongStream.iterate(1, k -> k + 1)
                    .filter(ids::add)
                    .findFirst()
                    .orElseThrow());
            tab.setId(links.get(addedOrder.size()));
            addedOrder.add(sheet.getName());
        }
        for (CTDefinedName name : namesOf(added)) {
            var list = workbook.isSetDefinedNames() ? workbook.getDefinedNames() : workbook.addNewDefinedNames();
            adopt((CTDefinedName) list.addNewDefinedName().set(name), addedOrder);
        }
        pointNamesAtTheirTabs();
        showFirstTab();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        document.save(bytes, POIXMLTypeLoader.DEFAULT_XML_OPTIONS);
        return bytes.toByteArray();
    }

    private Stream<CTDefinedName> keptNames() {
        return names.stream().filter(name -> !"".equals(ownerOf.get(name)));
    }

    private void adopt(CTDefinedName name, List<String> order) {
        names.add(name);
        if (name.isSetLocalSheetId()) {
            // POI's getter throws on what is no number.
            String typed = name.getDomNode()
                    .getAttributes()
                    .getNamedItem("localSheetId")
                    .getNodeValue()
                    .strip();
            int position = typed.matches("\\d{1,9}") ? Integer.parseInt(typed) : order.size();
            ownerOf.put(name, position < order.size() ? order.get(position) : "");
        }
    }

    private void pointNamesAtTheirTabs() {
        List<String> order = order();
        ownerOf.forEach((name, owner) -> {
            if (order.contains(owner)) {
                name.setLocalSheetId(order.indexOf(owner));
            } else {
                try (XmlCursor cursor = name.newCursor()) {
                    cursor.removeXml();
                }
            }
        });
    }

    private void showFirstTab() {
        CTBookViews views = workbook.isSetBookViews() ? workbook.getBookViews() : workbook.addNewBookViews();
        if (views.sizeOfWorkbookViewArray() == 0) {
            views.addNewWorkbookView();
        }
        for (CTBookView view : views.getWorkbookViewArray()) {
            view.setActiveTab(0);
            view.setFirstSheet(0);
        }
    }

    private static List<CTDefinedName> namesOf(CTWorkbook workbook) {
        return workbook.isSetDefinedNames() ? List.of(workbook.getDefinedNames().getDefinedNameArray()) : List.of();
    }
}
