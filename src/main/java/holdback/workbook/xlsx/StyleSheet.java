package holdback.workbook.xlsx;

import holdback.workbook.file.Xml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Adds styles after a workbook's own, which keep their numbers. A style that is there already is used again. */
final class StyleSheet {
    static final String EMPTY = "<styleSheet xmlns=\"" + Xml.MAIN + "\"/>";

    private static final int FIRST_CUSTOM_FORMAT = 164;
    private static final Map<String, Integer> BUILT_IN =
            Map.of(Style.GENERAL, 0, Style.WHOLE, 3, Style.CENTS, 4, Style.PERCENT, 9, "0.00", 2, "@", 49);

    private final Document document;
    private final Element fonts;
    private final Element fills;
    private final Element borders;
    private final Element cells;
    private final Map<Style, Integer> numbers = new HashMap<>();

    StyleSheet(Document document) {
        this.document = document;
        Element root = document.getDocumentElement();
        fonts = Xml.ensure(root, "fonts", "numFmts");
        fills = Xml.ensure(root, "fills", "fonts");
        borders = Xml.ensure(root, "borders", "fills");
        Element named = Xml.ensure(root, "cellStyleXfs", "borders");
        cells = Xml.ensure(root, "cellXfs", "cellStyleXfs");
        if (Xml.children(fonts).isEmpty()) {
            font(Style.Look.BODY);
        }
        // Excel takes the first two fills for these two, whatever they say.
        for (int count = Xml.children(fills).size(); count < 2; count++) {
            Xml.append(Xml.append(fills, "fill"), "patternFill", "patternType", count == 0 ? "none" : "gray125");
        }
        if (Xml.children(borders).isEmpty()) {
            Xml.append(borders, "border");
        }
        for (Element list : List.of(named, cells)) {
            if (Xml.children(list).isEmpty()) {
                placed(list, Xml.create(list, "xf", "numFmtId", "0", "fontId", "0", "fillId", "0", "borderId", "0"));
            }
        }
        if (Xml.child(root, "cellStyles").isEmpty()) {
            Element styles = Xml.ensure(root, "cellStyles", "cellXfs");
            placed(styles, Xml.create(styles, "cellStyle", "name", "Normal", "xfId", "0", "builtinId", "0"));
        }
    }

    int number(Style style) {
        return numbers.computeIfAbsent(style, this::add);
    }

    byte[] bytes() {
        fills.setAttribute("count", Integer.toString(Xml.children(fills).size()));
        borders.setAttribute("count", Integer.toString(Xml.children(borders).size()));
        return Xml.bytes(document);
    }

    private int add(Style style) {
        Style.Look look = style.look();
        Element xf = Xml.create(
                cells,
                "xf",
                "numFmtId",
                "" + format(style.format()),
                "fontId",
                "" + font(look),
                "fillId",
                "" + fill(look),
                "borderId",
                "" + border(look),
                "xfId",
                "0");
        Stream.of("NumberFormat", "Font", "Fill", "Border", "Alignment")
                .forEach(part -> xf.setAttribute("apply" + part, "1"));
        switch (look.alignment) {
            case "wrap" -> Xml.append(xf, "alignment", "vertical", "top", "wrapText", "1");
            case "indent" -> Xml.append(xf, "alignment", "horizontal", "left", "vertical", "center", "indent", "1");
            case "indent top" -> Xml.append(xf, "alignment", "horizontal", "left", "vertical", "top", "indent", "1");
            case "" -> Xml.append(xf, "alignment", "vertical", "center");
            default -> Xml.append(xf, "alignment", "horizontal", look.alignment, "vertical", "top", "wrapText", "1");
        }
        return placed(cells, xf);
    }

    private int format(String code) {
        Integer builtIn = BUILT_IN.get(code);
        if (builtIn != null) {
            return builtIn;
        }
        Element formats = Xml.ensure(document.getDocumentElement(), "numFmts");
        for (Element format : Xml.children(formats)) {
            if (format.getAttribute("formatCode").equals(code)) {
                return Integer.parseInt(format.getAttribute("numFmtId"));
            }
        }
        int id = FIRST_CUSTOM_FORMAT;
        NodeList used = document.getElementsByTagNameNS("*", "numFmt"); // Conditional formats number theirs too.
        for (int k = 0, count = used.getLength(); k < count; k++) {
            id = Math.max(id, 1 + Integer.parseInt(((Element) used.item(k)).getAttribute("numFmtId")));
        }
        placed(formats, Xml.create(formats, "numFmt", "numFmtId", "" + id, "formatCode", code));
        return id;
    }

    private int font(Style.Look look) {
        Element font = Xml.create(fonts, "font");
        if (look.bold) {
            Xml.append(font, "b");
        }
        if (look == Style.Look.LINK) {
            Xml.append(font, "u");
        }
        Xml.append(font, "sz", "val", "" + look.size);
        Xml.append(font, "color", "rgb", "FF" + look.colour);
        Xml.append(font, "name", "val", "Calibri");
        Xml.append(font, "family", "val", "2");
        return placed(fonts, font);
    }

    private int fill(Style.Look look) {
        if (look.fill.isEmpty()) {
            return 0;
        }
        Element fill = Xml.create(fills, "fill");
        Xml.append(Xml.append(fill, "patternFill", "patternType", "solid"), "fgColor", "rgb", "FF" + look.fill);
        return placed(fills, fill);
    }

    private int border(Style.Look look) {
        Element border = Xml.create(borders, "border");
        for (String side : look.ruled ? List.of("top", "bottom") : List.<String>of()) {
            Xml.append(Xml.append(border, side, "style", "thin"), "color", "rgb", "FFD0D0D0");
        }
        return placed(borders, border);
    }

    /** The position of this item in the list, to which it is added unless its equal is there. */
    private static int placed(Element list, Element item) {
        List<Element> items = Xml.children(list);
        for (int k = items.size() - 1; k >= 0; k--) {
            if (items.get(k).isEqualNode(item)) {
                return k;
            }
        }
        list.appendChild(item);
        list.setAttribute("count", Integer.toString(items.size() + 1));
        return items.size();
    }
}
