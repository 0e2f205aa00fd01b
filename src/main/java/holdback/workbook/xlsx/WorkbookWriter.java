package holdback.workbook.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.CellAddress;
import holdback.workbook.Names;
import holdback.workbook.file.XlsxFile;
import holdback.workbook.file.Xml;
import holdback.workbook.file.ZipParts;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * A workbook being written: new sheets, in front of those of the planner's workbook if there is one. Loading that into
 * POI and saving it would rewrite every part, and take memory for every formatted row; here only the list of sheets and
 * the styles are edited.
 */
public final class WorkbookWriter {
    private static final String OFFICE = "application/vnd.openxmlformats-officedocument.";
    private static final int LONGEST_NAME = 31;

    /** A sheet's view is near the start of its part. */
    private static final int HEAD_BYTES = 1 << 14;

    private static final Pattern SELECTED = Pattern.compile("\\stabSelected=[\"'](?:1|true)[\"']");

    private final Optional<XlsxFile> book;
    private final Archive archive;
    private final String mainPart;
    private final String folder;
    private final Element workbook;
    private final Element tabs;
    private final List<Element> originalTabs;
    private final StyleSheet styles;
    private final List<Sheet> shown = new ArrayList<>();
    private final List<Sheet> hidden = new ArrayList<>();
    private final Map<String, SheetEdit> edits = new HashMap<>();

    /** Starts from a copy of the book, or from nothing. */
    public WorkbookWriter(Optional<XlsxFile> book) {
        this.book = book;
        archive = new Archive(book.map(XlsxFile::parts));
        mainPart = book.map(XlsxFile::mainPart).orElse("xl/workbook.xml");
        folder = mainPart.substring(0, mainPart.lastIndexOf('/') + 1);
        workbook = archive.edit(
                mainPart,
                "<workbook xmlns=\"" + Xml.MAIN + "\" xmlns:r=\"" + Xml.RELATIONSHIPS + "\"><sheets/></workbook>");
        tabs = Xml.child(workbook, "sheets").orElseThrow();
        originalTabs = Xml.children(tabs);
        if (book.isEmpty()) {
            archive.link("", "/officeDocument", mainPart);
        }
        // This also turns a template into a workbook.
        archive.declare(
                mainPart,
                book.filter(XlsxFile::macroEnabled).isPresent()
                        ? "application/vnd.ms-excel.sheet.macroEnabled.main+xml"
                        : OFFICE + "spreadsheetml.sheet.main+xml");
        Optional<String> own = book.flatMap(
                source -> source.parts().related(mainPart, "/styles").stream().findFirst());
        String part = own.orElse(folder + "styles.xml");
        if (own.isEmpty()) {
            archive.declare(part, OFFICE + "spreadsheetml.styles+xml");
            archive.link(mainPart, "/styles", part);
        }
        styles = new StyleSheet(archive.edit(part, StyleSheet.EMPTY).getOwnerDocument());
        archive.put(part, out -> out.write(styles.bytes()));
    }

    /** A new sheet. If the planner has one of that name, ours is marked as Holdback's. */
    public Sheet add(String name) {
        Sheet sheet = new Sheet(freeName(name, "Holdback"), styles::number);
        shown.add(sheet);
        return sheet;
    }

    public Sheet addHidden(String name) {
        Sheet sheet = new Sheet(name, styles::number);
        hidden.add(sheet);
        return sheet;
    }

    public int styleNumber(Style style) {
        return styles.number(style);
    }

    /** Changes some cells of one of the workbook's own sheets. */
    public SheetEdit edit(String name) {
        return edits.computeIfAbsent(name, key -> new SheetEdit(styles::number));
    }

    public void remove(String name) {
        Element tab = tab(name);
        archive.unlink(mainPart, tab.getAttributeNS(Xml.RELATIONSHIPS, "id"));
        Xml.remove(tab);
    }

    /** Gives a sheet another name, which its own charts and the named ranges follow, and returns that name. */
    public String setAside(String name, String remark) {
        String renamed = freeName(marked(name, remark), remark);
        Element tab = tab(name);
        tab.setAttribute("name", renamed);
        UnaryOperator<String> follow = text -> text.replaceAll(
                "(?:" + Pattern.quote(CellAddress.quoted(name)) + "|(?<![\\w.'])" + Pattern.quote(name) + ")!",
                Matcher.quoteReplacement(CellAddress.quoted(renamed) + "!"));
        Xml.items(workbook, "definedNames")
                .forEach(range -> range.setTextContent(follow.apply(range.getTextContent())));
        ZipParts parts = book.orElseThrow().parts();
        String part = book.orElseThrow().sheetPart(name);
        for (String drawing : parts.related(part, "/drawing")) {
            for (String chart : parts.related(drawing, "/chart")) {
                NodeList formulas = archive.edit(chart, "").getElementsByTagNameNS("*", "f");
                IntStream.range(0, formulas.getLength())
                        .mapToObj(formulas::item)
                        .forEach(f -> f.setTextContent(follow.apply(f.getTextContent())));
            }
        }
        return renamed;
    }

    /** Asks Excel to work out all formulas when it opens the workbook. */
    public void recalculateOnOpening() {
        // The stored order of calculation may name cells that are gone; Excel rebuilds it.
        book.stream()
                .flatMap(source -> source.parts().links(mainPart).stream())
                .filter(link -> link.type().endsWith("/calcChain"))
                .forEach(link -> archive.unlink(mainPart, link.id()));
        Xml.ensure(workbook, "calcPr", "sheets", "functionGroups", "externalReferences", "definedNames")
                .setAttribute("fullCalcOnLoad", "1");
    }

    public byte[] bytes() {
        book.ifPresent(this::carryOver);
        Node first = tabs.getFirstChild();
        shown.forEach(sheet -> tabs.insertBefore(attach(sheet), first));
        hidden.forEach(sheet -> ((Element) tabs.appendChild(attach(sheet))).setAttribute("state", "veryHidden"));
        nameRanges();
        Element views = Xml.child(workbook, "bookViews")
                .orElseGet(() -> (Element) workbook.insertBefore(Xml.create(workbook, "bookViews"), tabs));
        Element view = Xml.ensure(views, "workbookView");
        view.setAttribute("activeTab", "0");
        view.removeAttribute("firstSheet");
        return archive.bytes();
    }

    /** A tab that stayed selected would be grouped with our first, and typing on one would overwrite both. */
    private void carryOver(XlsxFile source) {
        List<String> names = source.sheetNames();
        for (int k = 0; k < names.size(); k++) {
            String part = source.sheetPart(names.get(k));
            SheetEdit edit = edits.get(names.get(k));
            if (originalTabs.get(k).getParentNode() == null || !source.parts().has(part)) {
                continue;
            }
            if (edit != null && !edit.isEmpty()) {
                archive.put(part, out -> edit.apply(source.parts().open(part), out));
            } else if (SELECTED.matcher(new String(source.parts().head(part, HEAD_BYTES), ISO_8859_1))
                    .find()) {
                archive.put(part, out -> {
                    try (InputStream in = source.parts().open(part)) {
                        out.write(SELECTED.matcher(new String(in.readNBytes(HEAD_BYTES), ISO_8859_1))
                                .replaceAll("")
                                .getBytes(ISO_8859_1));
                        in.transferTo(out);
                    }
                });
            }
        }
    }

    private Element attach(Sheet sheet) {
        boolean selected = sheet.equals(shown.get(0));
        String part = archive.add(
                folder + "worksheets/sheet",
                OFFICE + "spreadsheetml.worksheet+xml",
                out -> sheet.writeTo(out, selected));
        if (!sheet.charts().isEmpty()) {
            String drawing = archive.add(
                    folder + "drawings/drawing",
                    OFFICE + "drawing+xml",
                    out -> out.write(ChartXml.drawing(sheet.charts()).getBytes(UTF_8)));
            archive.link(part, "/drawing", drawing);
            for (Sheet.Placed placed : sheet.charts()) {
                archive.link(
                        drawing,
                        "/chart",
                        archive.add(
                                folder + "charts/chart",
                                OFFICE + "drawingml.chart+xml",
                                out -> out.write(ChartXml.of(placed.chart()).getBytes(UTF_8))));
            }
        }
        long id = 1
                + Stream.concat(originalTabs.stream(), Xml.children(tabs).stream())
                        .mapToLong(tab -> Long.parseLong(tab.getAttribute("sheetId")))
                        .max()
                        .orElse(0);
        Element tab = Xml.create(tabs, "sheet", "name", sheet.name(), "sheetId", "" + id);
        tab.setAttributeNS(Xml.RELATIONSHIPS, "r:id", archive.link(mainPart, "/worksheet", part));
        return tab;
    }

    /** A name that belongs to one sheet knows it by position, so the planner's move with their sheets. */
    private void nameRanges() {
        List<Element> now = Xml.children(tabs);
        Element names = Xml.ensure(workbook, "definedNames", "sheets", "functionGroups", "externalReferences");
        for (Element name : Xml.children(names)) {
            int before = name.hasAttribute("localSheetId") ? Integer.parseInt(name.getAttribute("localSheetId")) : -1;
            if (before >= 0 && before < originalTabs.size() && now.contains(originalTabs.get(before))) {
                name.setAttribute("localSheetId", "" + now.indexOf(originalTabs.get(before)));
            } else if (before >= 0) {
                Xml.remove(name);
            }
        }
        for (Sheet sheet : shown) {
            sheet.layout()
                    .namedRanges()
                    .forEach((name, range) -> Xml.append(
                                    names,
                                    "definedName",
                                    "name",
                                    name,
                                    "localSheetId",
                                    "" + shown.indexOf(sheet),
                                    "hidden",
                                    name.contains("Filter") ? "1" : "0")
                            .setTextContent(CellAddress.quoted(sheet.name()) + "!" + range));
        }
        if (Xml.children(names).isEmpty()) {
            Xml.remove(names);
        }
    }

    private Element tab(String name) {
        return Xml.children(tabs).stream()
                .filter(tab -> tab.getAttribute("name").equals(name))
                .findFirst()
                .orElseThrow();
    }

    public String freeName(String wanted, String remark) {
        Set<String> taken = Stream.concat(
                        Xml.children(tabs).stream().map(tab -> tab.getAttribute("name")),
                        shown.stream().map(Sheet::name))
                .map(Names::code)
                .collect(Collectors.toSet());
        String stem = wanted.replace(" (" + remark + ")", "");
        String name = wanted;
        for (int k = 1; taken.contains(Names.code(name)); k++) {
            name = marked(stem, k == 1 ? remark : remark + " " + k);
        }
        return name;
    }

    private static String marked(String name, String remark) {
        return name.substring(0, Math.min(name.length(), LONGEST_NAME - remark.length() - 3)) + " (" + remark + ")";
    }
}
