package holdback.workbook.write;

import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.FormLayout;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.xlsx.OriginalSheets;
import holdback.workbook.xlsx.Sheet;
import holdback.workbook.xlsx.Style;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The sheet for signals: made ready to fill, or brought up to date in place with all that the planner typed kept. */
final class FormSheet {
    private static final List<Column> COLUMNS = InputSheet.SIGNALS.columns();

    private final Plan plan;
    private final Formats formats;
    private final Map<Column, Map<String, Double>> filled = new EnumMap<>(Column.class);

    FormSheet(Plan plan) {
        this.plan = plan;
        formats = Formats.of(plan);
    }

    /** By column and SKU, the figures that have been filled in. */
    Map<Column, Map<String, Double>> filled() {
        return filled;
    }

    void create(Sheet sheet) {
        int longestName = plan.lines().stream()
                .mapToInt(line -> line.product().name().length())
                .max()
                .orElse(0);
        int longestSku = plan.lines().stream()
                .mapToInt(line -> line.product().sku().length())
                .max()
                .orElse(0);
        sheet.layout()
                .report()
                .widths(
                        Math.min(40, Math.max(14, longestSku + 3)),
                        Math.min(44, Math.max(14, longestName + 3)),
                        15,
                        15,
                        15,
                        15,
                        16)
                .freeze(4, 1);
        sheet.row(1.8).text("When signals are in", Style.Look.TITLE);
        sheet.row()
                .text(
                        "Type a Signal for any product that has one: the whole season's demand that early signs point to.",
                        Style.Look.NOTE);
        sheet.row(1.2)
                .text(
                        "Or type its Early Sales and their usual share. Correct Ordered if you bought otherwise. Save, and plan this workbook again.",
                        Style.Look.NOTE);
        sheet.row(1.15);
        for (Column column : COLUMNS) {
            sheet.text(column.title(), column.measure() == Measure.TEXT ? Style.Look.HEADER : Style.Look.NUMBER_HEADER);
            if (isInput(column)) {
                Validations.add(sheet, COLUMNS.indexOf(column), sheet.rowIndex() + 1, column);
            }
        }
        for (PlanLine line : plan.lines()) {
            sheet.row();
            COLUMNS.forEach(column -> sheet.value(fill(line, column), style(column)));
        }
    }

    /** Returns whether rows were added, which changes what the planner's totals come to. */
    boolean update(OriginalSheets sheets, FormLayout layout) {
        // What is not filled again below belonged to a product that has gone.
        layout.ours().forEach(cell -> sheets.set(cell, "", style(Column.ORDERED)));
        int nextRow = layout.nextRow();
        int newProducts =
                (int) Arrays.stream(layout.rowOf()).filter(row -> row < 0).count();
        int firstRow =
                Arrays.stream(layout.rowOf()).filter(row -> row >= 0).min().orElse(nextRow);
        Set<Integer> calculated =
                newProducts == 0 ? Set.of() : sheets.insertRows(layout.sheet(), firstRow, nextRow, newProducts);
        for (int i = 0; i < plan.lines().size(); i++) {
            boolean added = layout.rowOf()[i] < 0;
            int row = added ? nextRow++ : layout.rowOf()[i];
            for (Map.Entry<Column, Integer> column : layout.columns().entrySet()) {
                CellAddress cell = new CellAddress(layout.sheet(), row, column.getValue());
                // The planner's formula fills a calculated column, but only Holdback knows which product a row is for.
                boolean toFill = column.getKey() == Column.SKU || !calculated.contains(cell.column());
                if (added ? toFill : layout.ours().contains(cell)) {
                    sheets.set(cell, fill(plan.lines().get(i), column.getKey()), style(column.getKey()));
                }
            }
        }
        return newProducts > 0;
    }

    private Object fill(PlanLine line, Column column) {
        Object value = switch (column) {
            case SKU -> line.product().sku();
            case NAME -> line.product().name();
            case FORECAST -> line.product().demand().forecast();
            case ORDERED -> line.firstOrder();
            default -> "";
        };
        if (value instanceof Double units) {
            filled.computeIfAbsent(column, key -> new LinkedHashMap<>())
                    .put(line.product().sku(), units);
        }
        return value;
    }

    private Style style(Column column) {
        String format = switch (column) {
            case FORECAST -> formats.units();
            case ORDERED -> formats.order();
            case SEASON_SHARE -> Style.PERCENT;
            default -> Style.GENERAL;
        };
        return (isInput(column) ? Style.Look.INPUT : Style.Look.BODY).with(format);
    }

    private static boolean isInput(Column column) {
        return COLUMNS.indexOf(column) >= COLUMNS.indexOf(Column.ORDERED);
    }
}
