package holdback.workbook.xlsx;

import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import holdback.workbook.file.Xml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** All of a sheet but its cells: widths, panes, filter, links, validation and printing. It prints one page wide. */
public final class Layout {
    private static final double USUAL_WIDTH = 9;
    private static final int LONGEST_MESSAGE = 255;
    private static final int LONGEST_TITLE = 32;

    private final List<String> merges = new ArrayList<>();
    private final List<String> links = new ArrayList<>();
    private final List<String> validations = new ArrayList<>();
    private final List<Integer> breaks = new ArrayList<>();
    private final Map<Integer, Integer> columnStyles = new HashMap<>();
    private double[] widths = {};
    private int frozenRows;
    private int frozenColumns;
    private String filter = "";
    private String tabColour = "";
    private boolean gridLines = true;

    Layout() {}

    public Layout widths(double... characters) {
        widths = characters;
        return this;
    }

    /** Keeps these rows and columns in view, and repeats the last of the rows on each printed page. */
    public Layout freeze(int rows, int columns) {
        frozenRows = rows;
        frozenColumns = columns;
        return this;
    }

    /** Marks a sheet that is for reading: a coloured tab, and no grid lines. */
    public Layout report() {
        gridLines = false;
        tabColour = Style.NAVY;
        return this;
    }

    public void filter(int headerRow, int lastRow, int columns) {
        filter = "$A$" + (headerRow + 1) + ":$" + CellAddress.columnName(columns - 1) + "$" + (lastRow + 1);
    }

    public void pageBreakBefore(int row) {
        breaks.add(row);
    }

    /** The style of the column's empty cells, as {@link WorkbookWriter#styleNumber} numbers it. */
    public void columnStyle(int column, int style) {
        columnStyles.put(column, style);
    }

    /**
     * Help that shows when a cell of the range is selected, and a rule for what may be typed there.
     *
     * @param type Excel's name for the rule: decimal, list, custom, or none
     * @param limits the rule's formulas; two mean "between"
     */
    public void validate(String range, String title, String help, String type, String error, String... limits) {
        StringBuilder xml = new StringBuilder(
                "<dataValidation type=\"" + type + "\" allowBlank=\"1\" showInputMessage=\"1\" showErrorMessage=\"1\"");
        String heading = Markup.escape(cut(title, LONGEST_TITLE));
        xml.append(" errorTitle=\"")
                .append(heading)
                .append("\" error=\"")
                .append(Markup.escape(cut(error, LONGEST_MESSAGE)));
        xml.append("\" promptTitle=\"")
                .append(heading)
                .append("\" prompt=\"")
                .append(Markup.escape(cut(help, LONGEST_MESSAGE)));
        xml.append("\" sqref=\"").append(range).append("\">");
        for (int k = 1; k <= limits.length; k++) {
            xml.append("<formula")
                    .append(k)
                    .append('>')
                    .append(Markup.escape(limits[k - 1]))
                    .append("</formula")
                    .append(k)
                    .append('>');
        }
        validations.add(xml.append("</dataValidation>").toString());
    }

    public double width(int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(column -> column < widths.length ? widths[column] : USUAL_WIDTH)
                .sum();
    }

    public void merge(Grid.Merge merge) {
        merges.add("<mergeCell ref=\"" + new CellAddress("", merge.firstRow(), merge.firstColumn()).cell() + ":"
                + new CellAddress("", merge.lastRow(), merge.lastColumn()).cell() + "\"/>");
    }

    void link(CellAddress from, CellAddress to) {
        links.add("<hyperlink ref=\"" + from.cell() + "\" location=\""
                + Markup.escape(CellAddress.quoted(to.sheet()) + "!" + to.cell()) + "\"/>");
    }

    /** By the built-in name that holds it, each range that the workbook must know of. */
    Map<String, String> namedRanges() {
        Map<String, String> ranges = new TreeMap<>();
        if (!filter.isEmpty()) {
            ranges.put("_xlnm._FilterDatabase", filter);
        }
        if (frozenRows > 0 && frozenColumns > 0) {
            ranges.put("_xlnm.Print_Titles", "$" + frozenRows + ":$" + frozenRows);
        }
        return ranges;
    }

    String head(CellAddress last, boolean selected) {
        StringBuilder xml = new StringBuilder(Markup.DECLARATION + "<worksheet xmlns=\"" + Xml.MAIN + "\" xmlns:r=\""
                + Xml.RELATIONSHIPS + "\"><sheetPr>");
        xml.append(tabColour.isEmpty() ? "" : "<tabColor rgb=\"FF" + tabColour + "\"/>")
                .append("<pageSetUpPr fitToPage=\"1\"/></sheetPr>");
        xml.append("<dimension ref=\"A1:").append(last.cell()).append("\"/><sheetViews><sheetView");
        xml.append(gridLines ? "" : " showGridLines=\"0\"")
                .append(selected ? " tabSelected=\"1\"" : "")
                .append(" workbookViewId=\"0\">");
        if (frozenRows > 0) {
            xml.append("<pane")
                    .append(frozenColumns > 0 ? " xSplit=\"" + frozenColumns + "\"" : "")
                    .append(" ySplit=\"")
                    .append(frozenRows);
            xml.append("\" topLeftCell=\"")
                    .append(new CellAddress("", frozenRows, frozenColumns).cell())
                    .append("\" activePane=\"");
            xml.append(frozenColumns > 0 ? "bottomRight" : "bottomLeft").append("\" state=\"frozen\"/>");
        }
        xml.append("</sheetView></sheetViews><sheetFormatPr defaultRowHeight=\"15\"/>")
                .append(widths.length > 0 ? "<cols>" : "");
        for (int column = 0; column < widths.length; column++) {
            xml.append("<col min=\"")
                    .append(column + 1)
                    .append("\" max=\"")
                    .append(column + 1)
                    .append("\" width=\"")
                    .append(widths[column]);
            xml.append(columnStyles.containsKey(column) ? "\" style=\"" + columnStyles.get(column) : "")
                    .append("\" customWidth=\"1\"/>");
        }
        return xml.append(widths.length > 0 ? "</cols>" : "")
                .append("<sheetData>")
                .toString();
    }

    String tail(boolean drawing) {
        List<String> pages = breaks.stream()
                .map(row -> "<brk id=\"" + row + "\" max=\"16383\" man=\"1\"/>")
                .toList();
        return "</sheetData>"
                + (filter.isEmpty() ? "" : "<autoFilter ref=\"" + filter.replace("$", "") + "\"/>")
                + list("mergeCells", "", merges)
                + list("dataValidations", "", validations)
                + list("hyperlinks", "", links)
                + "<pageMargins left=\"0.5\" right=\"0.5\" top=\"0.5\" bottom=\"0.6\" header=\"0.3\" footer=\"0.3\"/>"
                + "<pageSetup orientation=\"landscape\" fitToWidth=\"1\" fitToHeight=\"0\"/>"
                + "<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P</oddFooter></headerFooter>"
                + list("rowBreaks", " count=\"" + pages.size() + "\" manualBreakCount=\"" + pages.size() + "\"", pages)
                + (drawing ? "<drawing r:id=\"rId1\"/>" : "")
                + "</worksheet>";
    }

    private static String list(String name, String attributes, List<String> items) {
        return items.isEmpty() ? "" : "<" + name + attributes + ">" + String.join("", items) + "</" + name + ">";
    }

    private static String cut(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) : text;
    }
}
