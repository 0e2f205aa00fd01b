package holdback.workbook.xlsx;

import holdback.workbook.Grid;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** All of a sheet but its cells: widths, panes, filter, validation and printing. It prints one page wide. */
public final class Layout {
    /** POI's widths are in 256ths of a character. */
    private static final int WIDTH_UNITS = 256;

    private static final double USUAL_WIDTH = 9;
    private static final int LONGEST_MESSAGE = 255;
    private static final int LONGEST_TITLE = 32;

    private final XSSFSheet sheet;
    private final StyleRegistry styles;
    private double[] widths = {};

    Layout(XSSFSheet sheet, StyleRegistry styles) {
        this.sheet = sheet;
        this.styles = styles;
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        Stream.of(PageMargin.LEFT, PageMargin.RIGHT, PageMargin.TOP).forEach(side -> sheet.setMargin(side, 0.5));
        sheet.setMargin(PageMargin.BOTTOM, 0.6);
        sheet.getFooter().setLeft("&A");
        sheet.getFooter().setRight("Page &P");
    }

    public Layout widths(double... characters) {
        widths = characters;
        IntStream.range(0, widths.length)
                .forEach(column -> sheet.setColumnWidth(column, (int) (Math.min(255, widths[column]) * WIDTH_UNITS)));
        return this;
    }

    /** The width of the columns that are given none. */
    public Layout usualWidth(int characters) {
        sheet.setDefaultColumnWidth(characters);
        return this;
    }

    /** Keeps these rows and columns in view. A table, which freezes both, repeats its header on each printed page. */
    public Layout freeze(int rows, int columns) {
        sheet.createFreezePane(columns, rows);
        if (rows > 0 && columns > 0) {
            sheet.setRepeatingRows(new CellRangeAddress(rows - 1, rows - 1, -1, -1));
        }
        return this;
    }

    /** Marks a sheet that is for reading: a coloured tab, and no grid lines. */
    public Layout report() {
        sheet.setDisplayGridlines(false);
        sheet.setTabColor(StyleRegistry.colour(Style.NAVY));
        return this;
    }

    public void filter(int headerRow, int lastRow, int columns) {
        sheet.setAutoFilter(new CellRangeAddress(headerRow, lastRow, 0, columns - 1));
    }

    public void pageBreakBefore(int row) {
        sheet.setRowBreak(row - 1);
    }

    /** The style of the column's empty cells. */
    public void columnStyle(int column, Style style) {
        sheet.setDefaultColumnStyle(column, styles.get(style));
    }

    /** A rule for what may be typed in a range, and help that shows when one of its cells is selected. */
    public void validate(String range, String title, String help, DataValidationConstraint rule, String error) {
        CellRangeAddressList cells = new CellRangeAddressList();
        cells.addCellRangeAddress(CellRangeAddress.valueOf(range));
        DataValidation validation = sheet.getDataValidationHelper().createValidation(rule, cells);
        validation.createPromptBox(cut(title, LONGEST_TITLE), cut(help, LONGEST_MESSAGE));
        validation.createErrorBox(cut(title, LONGEST_TITLE), cut(error, LONGEST_MESSAGE));
        validation.setShowPromptBox(true);
        validation.setShowErrorBox(true);
        sheet.addValidationData(validation);
    }

    public double width(int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(column -> column < widths.length ? widths[column] : USUAL_WIDTH)
                .sum();
    }

    public void merge(Grid.Merge merge) {
        CellRangeAddress range =
                new CellRangeAddress(merge.firstRow(), merge.lastRow(), merge.firstColumn(), merge.lastColumn());
        if (range.getNumberOfCells() > 1) {
            sheet.addMergedRegionUnsafe(range); // The safe form compares each merge with all the others.
        }
    }

    private static String cut(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) : text;
    }
}
