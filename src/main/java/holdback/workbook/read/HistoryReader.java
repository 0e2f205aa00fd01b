package holdback.workbook.read;

import holdback.forecast.PastProduct;
import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads past seasons' forecasts, signals and actual demand. */
final class HistoryReader {
    /** @param actuals the cell of each row's Actual */
    record History(List<PastProduct> rows, List<CellAddress> actuals) {}

    private HistoryReader() {}

    /** @param categories the products' own, for rows that name a product and no category */
    static History read(SheetFinder sheets, SkuIndex skus, List<String> categories, Findings findings) {
        return sheets.readTable(InputSheet.HISTORY, cell -> false)
                .filter(table -> table.rows().length > 0 && table.checkColumns(Column.FORECAST))
                .map(table -> read(table, skus, categories, findings))
                .orElse(new History(List.of(), List.of()));
    }

    private static History read(Table table, SkuIndex skus, List<String> categories, Findings findings) {
        List<PastProduct> rows = new ArrayList<>();
        List<CellAddress> actuals = new ArrayList<>();
        Map<List<String>, CellAddress> seen = new HashMap<>();
        for (int row : table.rows()) {
            CellNumber forecast = table.readNumber(row, Column.FORECAST);
            CellNumber actual = table.readNumber(row, Column.ACTUAL);
            CellNumber signal = table.readNumber(row, Column.SIGNAL);
            Cell sku = table.cell(row, Column.SKU);
            String season = Names.code(table.readText(row, Column.SEASON));
            String category = table.readText(row, Column.CATEGORY);
            if (category.isEmpty() && skus.find(sku) >= 0) {
                category = categories.get(skus.find(sku));
            }
            CellAddress earlier = sku.isBlank()
                    ? null
                    : seen.putIfAbsent(
                            List.of(
                                    season,
                                    Names.code(sku.code()),
                                    SkuIndex.variant(table, row).toString()),
                            table.address(row, Column.SKU));
            if (earlier != null) {
                findings.problem(
                        table.address(row, Column.SKU),
                        "SKU " + sku.code() + " appears twice in one season: here and in " + earlier
                                + ". Remove one, or fill in their Season.");
            } else if (forecast.value() > 0 && actual.isGiven()) {
                rows.add(new PastProduct(
                        season, Names.code(category), forecast.value(), signal.value(), actual.value()));
                actuals.add(actual.address());
            } else if (!forecast.invalid() && !actual.invalid()) {
                table.leaveOut(row, "Needs a Forecast above 0 and an Actual");
                findings.warn(
                        WarningKind.INCOMPLETE_HISTORY_ROW,
                        actual.isBlank() ? actual.address() : forecast.address(),
                        () ->
                                "This row needs a Forecast above 0 and an Actual, so it is left out. Type 0 for a product that sold nothing.");
            }
        }
        return new History(List.copyOf(rows), List.copyOf(actuals));
    }
}
