package holdback.workbook.xlsx;

import holdback.workbook.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTDefinedName;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheets;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;

/**
 * The order of a workbook's tabs, and the defined names that know their sheet by its position. POI miscounts both
 * where it has not loaded a tab, such as a chart or macro sheet, so those are held out until {@link #finish}.
 */
final class Tabs {
    private final SXSSFWorkbook workbook;
    private final CTWorkbook xml;
    private final List<String> originalOrder = new ArrayList<>();
    private final Map<String, CTSheet> heldOut = new HashMap<>();
    private final List<CTDefinedName> names;
    private final IdentityHashMap<CTDefinedName, String> ownerOf = new IdentityHashMap<>();
    private final Set<Long> ids = new HashSet<>();

    Tabs(SXSSFWorkbook workbook) {
        this.workbook = workbook;
        xml = workbook.getXSSFWorkbook().getCTWorkbook();
        for (CTSheet tab : xml.getSheets().getSheetArray()) {
            originalOrder.add(tab.getName());
            ids.add(tab.getSheetId());
            if (workbook.getSheet(tab.getName()) == null) {
                heldOut.put(tab.getName(), (CTSheet) tab.copy());
                xml.getSheets().removeSheet(originalOrder.size() - heldOut.size());
            }
        }
        names = xml.isSetDefinedNames() ? List.of(xml.getDefinedNames().getDefinedNameArray()) : List.of();
        names.stream().filter(CTDefinedName::isSetLocalSheetId).forEach(name -> {
            ownerOf.put(
                    name,
                    name.getLocalSheetId() < originalOrder.size()
                            ? originalOrder.get((int) name.getLocalSheetId())
                            : "");
            name.unsetLocalSheetId();
        });
    }

    boolean has(String name) {
        return Stream.concat(
                        heldOut.keySet().stream(),
                        Arrays.stream(xml.getSheets().getSheetArray()).map(CTSheet::getName))
                .anyMatch(tab -> Names.code(tab).equals(Names.code(name)));
    }

    /** Gives the sheet that POI has just made an id that no tab has, held out or not. */
    void numberNewest() {
        long id = LongStream.iterate(1, k -> k + 1).filter(ids::add).findFirst().orElseThrow();
        xml.getSheets().getSheetArray(workbook.getNumberOfSheets() - 1).setSheetId(id);
    }

    /** The planner's own names on the sheet wait for a new sheet of its name; its filter and print ranges go. */
    void remove(String name) {
        workbook.removeSheetAt(workbook.getSheetIndex(name));
        originalOrder.remove(name);
        ownerOf.replaceAll(
                (defined, owner) -> owner.equals(name) && defined.getName().startsWith("_xlnm.") ? "" : owner);
    }

    /** POI's own renaming would parse every name's formula, and write it out again in its own way. */
    void rename(String name, String renamed) {
        xml.getSheets().getSheetArray(workbook.getSheetIndex(name)).setName(renamed);
        originalOrder.set(originalOrder.indexOf(name), renamed);
        ownerOf.replaceAll((defined, owner) -> owner.equals(name) ? renamed : owner);
    }

    /** Passes the references in the planner's defined names through a rule. */
    void rewriteNames(ReferenceFilter.Rule rule) {
        names.stream()
                .filter(name -> !"".equals(ownerOf.get(name)))
                .forEach(name -> name.setStringValue(Reference.rewrite(
                        name.getStringValue(),
                        reference -> rule.apply(
                                reference, name.getName().startsWith("_xlnm.") ? "autoFilter" : "definedName", -1))));
    }

    /** Puts these sheets in front with the first of them showing, and the rest back in their order. */
    void finish(List<String> leading) {
        IntStream.range(0, leading.size()).forEach(k -> workbook.setSheetOrder(leading.get(k), k));
        if (!xml.isSetBookViews() || xml.getBookViews().sizeOfWorkbookViewArray() == 0) {
            (xml.isSetBookViews() ? xml.getBookViews() : xml.addNewBookViews()).addNewWorkbookView();
        }
        workbook.setActiveSheet(0);
        workbook.setFirstVisibleTab(0);
        workbook.setSelectedTab(0);
        CTSheets tabs = xml.getSheets();
        for (int k = 0; k < originalOrder.size(); k++) {
            if (heldOut.containsKey(originalOrder.get(k))) {
                tabs.insertNewSheet(leading.size() + k).set(heldOut.get(originalOrder.get(k)));
            }
        }
        List<String> order =
                Arrays.stream(tabs.getSheetArray()).map(CTSheet::getName).toList();
        var inPoi = List.copyOf(workbook.getAllNames());
        for (int k = 0; k < names.size(); k++) {
            String owner = ownerOf.get(names.get(k));
            if (owner != null && order.contains(owner)) {
                names.get(k).setLocalSheetId(order.indexOf(owner));
            } else if (owner != null) {
                workbook.removeName(inPoi.get(k));
            }
        }
    }
}
