package holdback.workbook.read;

import holdback.forecast.HistoryFit;
import holdback.forecast.PastProduct;
import holdback.model.Distribution;
import holdback.workbook.Assumptions;
import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import holdback.workbook.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the History sheet, fits it, and says what it shows and what it cannot. */
final class HistoryReader {
    /** A bias of at least this much, and twice its standard error, is worth a warning. */
    private static final double NOTABLE_BIAS = 0.05;

    private static final int FEW_SEASONS = 5;

    private final SettingsReader settings;
    private final Findings findings;
    private final List<PastProduct> past = new ArrayList<>();
    private final List<CellAddress> actuals = new ArrayList<>();
    private final Distribution distribution;
    private final Optional<HistoryFit> fit;

    HistoryReader(
            SheetFinder sheets,
            ProductTables tables,
            SettingsReader settings,
            Distribution distribution,
            Findings findings) {
        this.settings = settings;
        this.findings = findings;
        this.distribution = distribution;
        sheets.readTable(InputSheet.HISTORY, cell -> false)
                .filter(table -> table.rows().length > 0 && table.checkColumns(Column.FORECAST))
                .ifPresent(table -> read(table, tables));
        fit = past.isEmpty() ? Optional.empty() : fitted();
    }

    Optional<HistoryFit> fit() {
        return fit;
    }

    /** What forecasts are multiplied by. */
    double forecastFactor() {
        return correcting() ? fit.orElseThrow().actualRatio() : 1;
    }

    /** What signals are multiplied by, to be on the scale of demand. */
    double signalFactor() {
        return correcting() && fit.orElseThrow().hasSignals() && fit.get().signalRatio() > 0
                ? fit.get().actualRatio() / fit.get().signalRatio()
                : 1;
    }

    /** Lists what the history shows, and warns of what a planner should act on. */
    List<Assumptions.Item> describe() {
        if (fit.isEmpty()) {
            if (settings.is(Setting.CORRECT_BIAS, "yes")) {
                findings.warn(
                        settings.address(Setting.CORRECT_BIAS), "There is no usable History, so no bias is corrected.");
            }
            return List.of();
        }
        HistoryFit history = fit.get();
        CellAddress first = actuals.get(0);
        String rows = Display.some(history.rows(), "row") + " from " + Display.some(history.seasons(), "season");
        String bias = bias("Demand", history.actualRatio());
        String corrected = correcting() ? "History; corrected, as Settings asks" : "History; not corrected";
        List<Assumptions.Item> items =
                new ArrayList<>(List.of(new Assumptions.Item("Forecast bias", bias, corrected, rows)));
        if (history.hasSignals()) {
            items.add(new Assumptions.Item(
                    "Signal bias",
                    bias("Signals", history.signalRatio()),
                    corrected,
                    Display.some(history.rowsWithSignals(), "row") + " with a signal"));
        }
        double error = history.demand("", 1).totalSd() / Math.sqrt(history.rows());
        if (!correcting() && Math.abs(history.actualRatio() - 1) >= Math.max(NOTABLE_BIAS, 2 * error)) {
            findings.warn(
                    first,
                    bias + " in the history. This bias is not corrected: set " + Setting.CORRECT_BIAS.title()
                            + " to yes if you expect it again.");
        }
        String likelier = history.likelier().name().toLowerCase(Locale.ROOT);
        items.add(new Assumptions.Item("Better fit to the history", likelier, "History, by likelihood", rows));
        if (history.likelier() != distribution && history.rows() >= 30) {
            findings.warn(
                    first,
                    "The history fits a " + likelier + " distribution better. Consider setting "
                            + Setting.DISTRIBUTION.title() + " to " + likelier + ".");
        }
        items.add(new Assumptions.Item(
                "Outliers",
                history.capped() + " capped, " + history.dropped().length + " left out",
                "History",
                "Far beyond the usual error"));
        for (int row : history.dropped()) {
            findings.warn(
                    WarningKind.HISTORY_OUTLIER,
                    actuals.get(row),
                    () -> "This Actual of " + Display.number(past.get(row).actual()) + " against a forecast of "
                            + Display.number(past.get(row).forecast())
                            + " is an outlier, and is left out of the estimates.");
        }
        if (!history.seesCommonError()) {
            findings.warn(
                    first,
                    "The history has one season, which cannot show the error common to all products. "
                            + Setting.ACROSS.title() + " (" + Display.number(settings.number(Setting.ACROSS))
                            + ") stands in for it; at 0, Risk looks narrower than it is.");
        } else if (history.seasons() < FEW_SEASONS && settings.isBlank(Setting.ACROSS)) {
            findings.warn(
                    first,
                    "The error common to all products rests on only " + history.seasons() + " seasons. Type "
                            + Setting.ACROSS.title() + " if you know better.");
        }
        return items;
    }

    private boolean correcting() {
        return fit.isPresent() && settings.is(Setting.CORRECT_BIAS, "yes");
    }

    private static String bias(String what, double ratio) {
        return what + " averaged " + Display.percent(Math.abs(ratio - 1)) + (ratio >= 1 ? " above" : " below")
                + " the forecast";
    }

    private void read(Table table, ProductTables tables) {
        Map<String, CellAddress> seen = new HashMap<>();
        for (int row : table.rows()) {
            CellNumber forecast = table.readNumber(row, Column.FORECAST);
            CellNumber actual = table.readNumber(row, Column.ACTUAL);
            CellNumber signal = table.readNumber(row, Column.SIGNAL);
            Cell sku = table.cell(row, Column.SKU);
            String season = Names.code(table.readText(row, Column.SEASON));
            String category = table.readText(row, Column.CATEGORY);
            if (category.isEmpty() && tables.skus().has(sku)) {
                category = tables.text(tables.skus().find(sku), Column.CATEGORY);
            }
            CellAddress earlier = sku.isBlank()
                    ? null
                    : seen.putIfAbsent(season + "\n" + Names.code(sku.label()), table.address(row, Column.SKU));
            if (earlier != null) {
                findings.problem(
                        table.address(row, Column.SKU),
                        "SKU " + sku.label() + " appears twice in one season: here and in " + earlier
                                + ". Remove one, or fill in their Season.");
            } else if (forecast.value() > 0 && actual.isGiven()) {
                past.add(new PastProduct(
                        season, Names.code(category), forecast.value(), signal.value(), actual.value()));
                actuals.add(actual.address());
            } else if (!forecast.invalid() && !actual.invalid()) {
                findings.warn(
                        WarningKind.INCOMPLETE_HISTORY_ROW,
                        actual.isBlank() ? actual.address() : forecast.address(),
                        () ->
                                "This row needs a Forecast above 0 and an Actual, so it is left out. Type 0 for a product that sold nothing.");
            }
        }
    }

    private Optional<HistoryFit> fitted() {
        HistoryFit.Given given = new HistoryFit.Given(
                settings.number(Setting.REVEALED), settings.number(Setting.WITHIN), settings.number(Setting.ACROSS));
        HistoryFit history = new HistoryFit(past, distribution, given);
        if (!history.isEnough()) {
            // Categories or seasons of one row each hide how products differ, so the rows are taken together.
            history = new HistoryFit(
                    past.stream()
                            .map(row -> new PastProduct("", "", row.forecast(), row.signal(), row.actual()))
                            .toList(),
                    distribution,
                    given);
        }
        if (!history.isEnough()) {
            findings.warn(
                    actuals.get(0),
                    "The history has only " + Display.some(history.rows(), "usable row")
                            + ", and is not used: it takes " + HistoryFit.LEAST_ROWS + ".");
        }
        return Optional.of(history).filter(HistoryFit::isEnough);
    }
}
