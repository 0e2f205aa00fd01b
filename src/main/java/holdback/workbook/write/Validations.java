package holdback.workbook.write;

import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Limits;
import holdback.workbook.Measure;
import holdback.workbook.Setting;
import holdback.workbook.xlsx.Layout;
import holdback.workbook.xlsx.Sheet;

/** Help and a rule for each input cell, from the definitions that the reader uses. */
final class Validations {
    private Validations() {}

    static void add(Sheet sheet, int position, int firstRow, Column column) {
        String first = new CellAddress("", firstRow, position).cell();
        String range = first + ":" + new CellAddress("", firstRow + Limits.PRODUCTS, position).cell();
        if (column == Column.CASE_PACK) {
            sheet.layout()
                    .validate(
                            range,
                            column.title(),
                            column.help(),
                            "whole",
                            "Enter a whole number of units.",
                            "0",
                            "1E+15");
        } else {
            add(sheet, range, column.title(), column.help(), column.measure(), column == Column.BUDGET ? first : "");
        }
    }

    static void add(Sheet sheet, CellAddress cell, Setting setting) {
        if (setting.choices().isEmpty()) {
            add(
                    sheet,
                    cell.cell(),
                    setting.title(),
                    setting.help(),
                    setting.measure(),
                    setting == Setting.BUDGET ? cell.cell() : "");
        } else {
            sheet.layout()
                    .validate(
                            cell.cell(),
                            setting.title(),
                            setting.help(),
                            "list",
                            "Enter " + String.join(" or ", setting.choices()) + ".",
                            "\"" + String.join(",", setting.choices()) + "\"");
        }
    }

    /** @param budgetCell the range's first cell, if it holds budgets, which may be unlimited */
    static void add(Sheet sheet, String range, String title, String help, Measure measure, String budgetCell) {
        Layout layout = sheet.layout();
        if (!budgetCell.isEmpty()) {
            layout.validate(
                    range,
                    title,
                    help,
                    "custom",
                    "Enter an amount of 0 or more, or: unlimited.",
                    "IF(ISNUMBER(" + budgetCell + ")," + budgetCell + ">=0," + budgetCell + "=\"unlimited\")");
            return;
        }
        switch (measure) {
            case TEXT -> layout.validate(range, title, help, "textLength", "Enter at most 255 characters.", "0", "255");
            case SHARE ->
                layout.validate(range, title, help, "decimal", "Enter a percentage from 0% to 100%.", "0", "1");
            case CORRELATION ->
                layout.validate(range, title, help, "decimal", "Enter a number from -1 to 1.", "-1", "1");
            default ->
                layout.validate(
                        range,
                        title,
                        help,
                        "decimal",
                        measure.isSigned() ? "Enter a number." : "Enter a number, 0 or more.",
                        measure.isSigned() ? "-1E+30" : "0",
                        "1E+30");
        }
    }
}
