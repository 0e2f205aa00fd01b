package holdback.workbook.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import holdback.workbook.CellAddress;
import holdback.workbook.Grid;
import holdback.workbook.SheetDigest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** A worksheet, written row by row and left to right. Text is always stored as text, never as a formula. */
public final class Sheet {
    private static final int FLUSH_AT = 1 << 16;
    private static final double LINE_POINTS = 15;

    /** A chart over the cells from one corner up to, but not including, the other. */
    record Placed(Chart chart, int row, int column, int toRow, int toColumn) {}

    private final String name;
    private final ToIntFunction<Style> styles;
    private final ByteArrayOutputStream rows = new ByteArrayOutputStream();
    private final StringBuilder xml = new StringBuilder();
    private final SheetDigest fingerprint = new SheetDigest();
    private final Layout layout = new Layout();
    private final List<Placed> charts = new ArrayList<>();
    private String title = "";
    private int row = -1;
    private int column;
    private int lastColumn;
    private boolean rowOpen;

    Sheet(String name, ToIntFunction<Style> styles) {
        this.name = name;
        this.styles = styles;
    }

    public String name() {
        return name;
    }

    public Layout layout() {
        return layout;
    }

    /** The row being written, from 0. */
    public int rowIndex() {
        return row;
    }

    public Sheet row() {
        return rowAt(row + 1, 0);
    }

    /** The next row, as tall as this many lines of text. */
    public Sheet row(double lines) {
        return rowAt(row + 1, lines);
    }

    /** Starts a row further down. With 0 lines, it has the usual height. */
    public Sheet rowAt(int index, double lines) {
        closeRow();
        row = index;
        column = 0;
        rowOpen = true;
        xml.append("<row r=\"").append(row + 1).append('"');
        if (lines > 0) {
            xml.append(" ht=\"").append(Math.min(409, lines * LINE_POINTS)).append("\" customHeight=\"1\"");
        }
        xml.append('>');
        return this;
    }

    /** Moves right to this column. */
    public Sheet at(int index) {
        column = index;
        return this;
    }

    public Sheet text(String text, Style.Look look) {
        return text(text, look.plain());
    }

    public Sheet text(String text, Style style) {
        if (text.isEmpty()) {
            return blank(style);
        }
        title = title.isEmpty() ? text : title;
        fingerprint.add(column, text);
        open(style)
                .append(" t=\"inlineStr\"><is><t xml:space=\"preserve\">")
                .append(Markup.escape(Markup.cellText(text)))
                .append("</t></is></c>");
        return this;
    }

    /** A number; a blank if it is not finite. */
    public Sheet number(double value, Style style) {
        return Double.isFinite(value) ? exact(Markup.shortened(value), style) : blank(style);
    }

    /** A planner's own number, with all its digits. */
    public Sheet exact(double value, Style style) {
        fingerprint.add(column, value);
        Markup.number(open(style).append("><v>"), value);
        xml.append("</v></c>");
        return this;
    }

    /** Text or a number. */
    public Sheet value(Object value, Style style) {
        return value instanceof Number number ? number(number.doubleValue(), style) : text(value.toString(), style);
    }

    public Sheet blank(Style style) {
        open(style).append("/>");
        return this;
    }

    /** One of Holdback's own formulas, with no stored value. */
    public Sheet formula(String formula, Style style) {
        open(style).append("><f>").append(Markup.escape(formula)).append("</f></c>");
        return this;
    }

    /** Text that leads to a cell of this workbook. */
    public Sheet link(String text, CellAddress to) {
        layout.link(new CellAddress(name, row, column), to);
        return text(text, Style.Look.LINK);
    }

    /** A row of text that wraps across the first {@code columns} columns, and is tall enough to show it. */
    public Sheet paragraph(String text, Style.Look look, int columns) {
        row(lines(text, layout.width(0, columns)) + 0.15).text(text, look);
        layout.merge(new Grid.Merge(row, row, 0, columns - 1));
        return this;
    }

    /** How many lines text takes in cells of this width, erring on the side of too many. */
    public static int lines(String text, double width) {
        return Math.max(
                1,
                text.lines()
                        .mapToInt(line -> (int) Math.ceil(line.length() / (1.02 * width)))
                        .sum());
    }

    public void chart(Chart chart, int firstRow, int firstColumn, int rowCount, int columnCount) {
        charts.add(new Placed(chart, firstRow, firstColumn, firstRow + rowCount, firstColumn + columnCount));
    }

    /** The first text on the sheet. */
    public String title() {
        return title;
    }

    public String fingerprint() {
        return fingerprint.toString();
    }

    public int chartCount() {
        return charts.size();
    }

    List<Placed> charts() {
        return charts;
    }

    void writeTo(OutputStream out, boolean selected) throws IOException {
        closeRow();
        flush();
        out.write(layout.head(new CellAddress(name, Math.max(0, row), lastColumn), selected)
                .getBytes(UTF_8));
        rows.writeTo(out);
        out.write(layout.tail(!charts.isEmpty()).getBytes(UTF_8));
    }

    private StringBuilder open(Style style) {
        lastColumn = Math.max(lastColumn, column);
        return xml.append("<c r=\"")
                .append(CellAddress.columnName(column++))
                .append(row + 1)
                .append("\" s=\"")
                .append(styles.applyAsInt(style))
                .append('"');
    }

    private void closeRow() {
        if (rowOpen) {
            xml.append("</row>");
            rowOpen = false;
        }
        if (xml.length() > FLUSH_AT) {
            flush();
        }
    }

    private void flush() {
        rows.writeBytes(xml.toString().getBytes(UTF_8));
        xml.setLength(0);
    }
}
