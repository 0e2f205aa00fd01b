package holdback.workbook;

import java.util.List;

/** What was taken from a workbook and as what, with totals to check, and all that was left out. */
public record WhatWasRead(Totals totals, List<UsedSheet> sheets, List<LeftOut> leftOut) {
    /** Of the forecasts as typed, before any correction for bias. */
    public record Totals(
            int products, double forecastUnits, double onHand, double forecastAtCost, double forecastAtRetail) {}

    /** A sheet that the plan rests on, and how many of its rows. */
    public record UsedSheet(String sheet, String usedAs, int rows, List<UsedColumn> columns) {}

    /**
     * A column, or a setting.
     *
     * @param cell the header's, or that of the setting's value
     * @param total of a column that adds up, or the setting's number; otherwise NaN
     */
    public record UsedColumn(CellAddress cell, String header, String usedAs, double total) {}

    public enum Part {
        SHEET,
        COLUMN,
        ROWS,
        CELL
    }

    /**
     * Something that the plan does not rest on.
     *
     * @param range such as L:L, 7:9 or C2; empty for a whole sheet
     * @param label its header, or the text that starts its first row
     */
    public record LeftOut(String sheet, Part part, String range, String label, String reason) {}
}
