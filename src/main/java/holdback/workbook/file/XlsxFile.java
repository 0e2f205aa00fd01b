package holdback.workbook.file;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Grid;
import holdback.workbook.Limits;
import holdback.workbook.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.w3c.dom.Element;

/** An .xlsx, .xlsm, .xltx or .xltm workbook. Only the sheets that are asked for are unpacked. */
public final class XlsxFile extends WorkbookFile {
    private final ZipParts parts;
    private final String mainPart;
    private final Map<String, String> sheetParts = new LinkedHashMap<>();
    private final List<NumberFormat> looks;
    private final List<String> strings;
    private final Optional<Element> calculation;
    private final Formulas formulas;
    private final Set<String> computed = new HashSet<>();

    XlsxFile(byte[] file, ZipParts parts, String mainPart) {
        this.parts = parts;
        this.mainPart = mainPart;
        Element workbook = parts.document(mainPart).getDocumentElement();
        if (!workbook.getLocalName().equals("workbook")) {
            throw UnsupportedFiles.noWorkbook();
        }
        if (!Xml.MAIN.equals(workbook.getNamespaceURI())) {
            throw new Refusal("The workbook is saved as Strict Open XML, which Holdback cannot read. In Excel, "
                    + UnsupportedFiles.SAVE_AS);
        }
        Map<String, String> targets =
                parts.links(mainPart).stream().collect(Collectors.toMap(ZipParts.Link::id, ZipParts.Link::target));
        for (Element sheet : Xml.items(workbook, "sheets")) {
            sheetParts.put(
                    sheet.getAttribute("name"),
                    targets.getOrDefault(sheet.getAttributeNS(Xml.RELATIONSHIPS, "id"), ""));
        }
        calculation = Xml.child(workbook, "calcPr");
        looks = parts.related(mainPart, "/styles").stream()
                .findFirst()
                .map(this::looks)
                .orElse(List.of());
        strings = parts.related(mainPart, "/sharedStrings").stream()
                .findFirst()
                .map(this::strings)
                .orElse(List.of());
        formulas = new Formulas(file, parts);
    }

    public ZipParts parts() {
        return parts;
    }

    public String mainPart() {
        return mainPart;
    }

    public String sheetPart(String name) {
        return requireNonNull(sheetParts.get(name), name);
    }

    /** Whether the file is of a kind that may hold macros. */
    public boolean macroEnabled() {
        return Xml.children(parts.document("[Content_Types].xml").getDocumentElement()).stream()
                .anyMatch(type -> type.getAttribute("ContentType").endsWith(".macroEnabled.main+xml"));
    }

    /** How many things hang from a sheet beside its cells: charts, pictures and shapes, and lists of comments, tables and pivots. */
    public long attachments(String name) {
        String part = sheetPart(name);
        return parts.links(part).stream()
                        .filter(link -> link.type().matches(".*/(comments|table|pivotTable)"))
                        .count()
                + parts.related(part, "/drawing").stream()
                        .mapToLong(
                                drawing -> Xml.children(parts.document(drawing).getDocumentElement())
                                        .size())
                        .sum();
    }

    /** Whether a formula on another sheet names this one. */
    public boolean isLookedAt(String name) {
        return sheetParts.entrySet().stream()
                .filter(other -> !other.getKey().equals(name) && parts.has(other.getValue()))
                .anyMatch(other -> guarded(() -> {
                    try (InputStream in = parts.open(other.getValue())) {
                        return SheetHandler.anyFormula(
                                in, formula -> formula.contains(name + "!") || formula.contains(name + "'!"));
                    }
                }));
    }

    @Override
    public List<String> sheetNames() {
        return List.copyOf(sheetParts.keySet());
    }

    @Override
    public Grid computed(String name) {
        Grid grid = grid(name);
        if (computed.add(name)) {
            // Scripts that write formulas store no value, a 0 or an old one, and ask Excel to recalculate on opening.
            Formulas.compute(
                    grid,
                    calculation
                            .filter(c -> Xml.isTrue(c.getAttribute("fullCalcOnLoad")))
                            .isPresent(),
                    formulas::evaluate);
        }
        return grid;
    }

    @Override
    public boolean calculatesByHand() {
        return calculation
                .filter(c -> c.getAttribute("calcMode").equals("manual"))
                .isPresent();
    }

    @Override
    public Optional<String> uncopyableFormat() {
        return Optional.empty();
    }

    @Override
    Grid load(String name, Limits.Allowance allowance) throws IOException, XMLStreamException {
        Grid grid = new Grid(name, allowance);
        try (InputStream in = parts.open(sheetPart(name))) {
            SheetHandler.fill(grid, in, strings, looks);
        }
        return grid;
    }

    private List<String> strings(String part) {
        return guarded(() -> {
            try (InputStream in = parts.open(part)) {
                return SheetHandler.sharedStrings(in, allowance);
            }
        });
    }

    private List<NumberFormat> looks(String part) {
        Element styles = parts.document(part).getDocumentElement();
        Map<String, String> formats = new HashMap<>();
        Xml.items(styles, "numFmts")
                .forEach(format -> formats.put(format.getAttribute("numFmtId"), format.getAttribute("formatCode")));
        Map<String, NumberFormat> byId = new HashMap<>(Map.of("", NumberFormat.PLAIN));
        return Xml.items(styles, "cellXfs").stream()
                .map(style -> byId.computeIfAbsent(
                        style.getAttribute("numFmtId"), id -> NumberFormat.of(Integer.parseInt(id), formats.get(id))))
                .toList();
    }
}
