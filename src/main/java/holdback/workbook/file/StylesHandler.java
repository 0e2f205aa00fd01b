package holdback.workbook.file;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Lists the cell styles of an .xlsx workbook. Only number formats and strike-through are read, so the rest may be odd. */
final class StylesHandler extends DefaultHandler {
    private final List<CellStyle> styles;
    private final Map<Integer, String> codes = new HashMap<>();
    private final Map<Integer, NumberFormat> formats = new HashMap<>();
    private final BitSet struckFonts = new BitSet();
    private String list = "";
    private int fonts;

    /** @param styles is added to */
    StylesHandler(List<CellStyle> styles) {
        this.styles = styles;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        switch (list + "/" + name) {
            case "/numFmts", "/fonts", "/cellXfs" -> list = name;
            case "numFmts/numFmt" ->
                codes.put(
                        XmlValues.whole(attributes.getValue("numFmtId"), 0), XmlValues.text(attributes, "formatCode"));
            case "fonts/font" -> fonts++;
            case "fonts/strike" -> struckFonts.set(Math.max(0, fonts - 1), XmlValues.isOn(attributes));
            case "cellXfs/xf" ->
                styles.add(new CellStyle(
                        formats.computeIfAbsent(
                                XmlValues.whole(attributes.getValue("numFmtId"), 0),
                                id -> NumberFormat.of(id, codes.get(id))),
                        struckFonts.get(Math.max(0, XmlValues.whole(attributes.getValue("fontId"), 0)))));
            default -> {}
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        list = name.equals(list) ? "" : list;
    }
}
