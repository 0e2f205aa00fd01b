package holdback.workbook.read;

import holdback.forecast.SignalEstimate;
import holdback.forecast.SignalEvidence;
import holdback.model.Assortment;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.FormLayout;
import holdback.workbook.Provenance;
import holdback.workbook.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the first order as placed, and the signals. Any signal makes the run a second-order one. */
final class SignalsReader {
    record TypedRow(CellNumber signal, CellNumber earlySales, double seasonShare, CellNumber ordered) {}

    /** A forecast that was retyped in whole units is no change. */
    private static final double SHOWN_ROUNDING = 1;

    private final Table table;
    private final SkuIndex skus;
    private final Provenance provenance;
    private final Findings findings;
    private final int[] rowOf;
    private final List<TypedRow> rows = new ArrayList<>();

    SignalsReader(Table table, SkuIndex skus, SettingsReader settings, Provenance provenance, Findings findings) {
        this.table = table;
        this.skus = skus;
        this.provenance = provenance;
        this.findings = findings;
        boolean anySignal = Arrays.stream(table.rows()).anyMatch(this::hasSignal);
        // A product dropped from the plan may leave its row behind, unless that row says that money was spent.
        rowOf = skus.readPositions(
                table,
                row -> hasSignal(row)
                        || (table.cell(row, Column.ORDERED).number() != 0 && (anySignal || isTyped(row))));
        for (int i = 0; i < rowOf.length; i++) {
            rows.add(readRow(i, settings));
        }
        Stream.of(Column.NAME, Column.FORECAST).forEach(column -> table.leaveOut(column, "Only shown"));
        if (!anySignal) {
            Stream.of(Column.ORDERED, Column.SEASON_SHARE)
                    .forEach(column -> table.leaveOut(column, "Counts once there is a signal"));
        }
    }

    FormLayout layout() {
        Set<CellAddress> ours = new HashSet<>();
        for (int row : table.rows()) {
            Stream.of(Column.ORDERED, Column.FORECAST)
                    .filter(column -> isFilledIn(row, column))
                    .forEach(column -> ours.add(table.address(row, column)));
        }
        Arrays.stream(rowOf)
                .filter(row -> row >= 0 && table.has(Column.ORDERED) && !isTyped(row))
                .forEach(row -> ours.add(table.address(row, Column.ORDERED)));
        boolean anyTyped = Arrays.stream(rowOf).anyMatch(row -> row >= 0 && isTyped(row));
        return Forms.layout(table, table.header().columns(), rowOf, ours, anyTyped);
    }

    /** In the order of the products. */
    List<SignalEvidence> evidence() {
        return rows.stream()
                .map(row -> new SignalEvidence(
                        row.signal().value(), row.earlySales().value(), row.seasonShare()))
                .toList();
    }

    /** Reports on the signals, and returns them with the first order as placed, unless there is none. */
    Optional<Stage.SecondOrder> check(Assortment assortment, List<SignalEstimate> estimates) {
        for (int i = 0; i < rowOf.length; i++) {
            if (rowOf[i] >= 0) {
                double forecast = assortment.products().get(i).demand().forecast();
                checkShownForecast(i, forecast);
                checkSignal(i, forecast, estimates.get(i));
            }
        }
        if (Arrays.stream(table.rows()).noneMatch(this::hasSignal) || !table.checkColumns(Column.ORDERED)) {
            return Optional.empty();
        }
        for (int i = 0; i < rowOf.length; i++) {
            checkOrdered(i);
        }
        Signals signals = new Signals(
                rows.stream().mapToDouble(row -> row.ordered().or(0)).toArray(),
                estimates.stream().mapToDouble(SignalEstimate::signal).toArray());
        boolean underWay = assortment.calendar().isPresent()
                || rows.stream().anyMatch(row -> row.earlySales().isGiven());
        return Optional.of(new Stage.SecondOrder(
                signals,
                underWay
                        ? Optional.of(new EarlySales(rows, firstSignal(), findings).toDate(assortment))
                        : Optional.empty()));
    }

    /** The first cell with a signal. There must be one. */
    CellAddress firstSignal() {
        int row =
                Arrays.stream(table.rows()).filter(this::hasSignal).findFirst().orElseThrow();
        return table.address(row, table.cell(row, Column.SIGNAL).isBlank() ? Column.EARLY_SALES : Column.SIGNAL);
    }

    private TypedRow readRow(int product, SettingsReader settings) {
        int row = rowOf[product];
        if (row < 0) {
            CellNumber blank = CellNumber.blank(skus.address(product));
            return new TypedRow(blank, blank, Double.NaN, blank);
        }
        CellNumber signal = table.readNumber(row, Column.SIGNAL);
        CellNumber earlySales = table.readNumber(row, Column.EARLY_SALES);
        double share = earlySales.isGiven() ? readShare(product, earlySales, settings) : Double.NaN;
        return new TypedRow(signal, earlySales, share, table.readNumber(row, Column.ORDERED));
    }

    private double readShare(int product, CellNumber earlySales, SettingsReader settings) {
        CellNumber typed = table.readNumber(rowOf[product], Column.SEASON_SHARE);
        double share = typed.or(settings.typed(Setting.SEASON_SHARE).orElse(0));
        boolean reported = typed.invalid()
                || (typed.isBlank()
                        && !settings.isBlank(Setting.SEASON_SHARE)
                        && settings.typed(Setting.SEASON_SHARE).isEmpty());
        if (!reported && !(share > 0 && share <= 1)) {
            findings.problem(
                    table.has(Column.SEASON_SHARE) ? typed.address() : earlySales.address(),
                    "Early Sales for " + skus.sku(product) + " need a Share of Season above 0 and up to 100%. "
                            + Column.SEASON_SHARE.help());
        }
        return share > 0 ? share : Double.NaN;
    }

    private void checkShownForecast(int product, double forecast) {
        int row = rowOf[product];
        Cell shown = table.cell(row, Column.FORECAST);
        if (shown.isNumber()
                && Math.abs(shown.number() - forecast) > SHOWN_ROUNDING
                && provenance.filled().containsKey(Column.FORECAST)
                && !isFilledIn(row, Column.FORECAST)) {
            findings.warn(
                    WarningKind.FORECAST_ON_SIGNALS,
                    table.address(row, Column.FORECAST),
                    () -> "This Forecast is only shown, and not used. To change that of " + skus.sku(product)
                            + ", type it on Products.");
        }
    }

    private void checkSignal(int product, double forecast, SignalEstimate estimate) {
        String sku = skus.sku(product);
        TypedRow row = rows.get(product);
        CellAddress address = (row.signal().isGiven() ? row.signal() : row.earlySales()).address();
        if (estimate.conflicting()) {
            findings.problem(
                    address,
                    "Signal for " + sku + " is " + Display.number(row.signal().value())
                            + ", but its Early Sales point to " + Display.number(estimate.fromEarlySales())
                            + ". Clear one of the two.");
        }
        if (row.earlySales().isGiven()) {
            return; // Sales are facts, on a scale that is known.
        }
        if (estimate.fit() == SignalEstimate.Fit.IMPOSSIBLE_ZERO) {
            findings.warn(
                    WarningKind.ZERO_SIGNAL,
                    address,
                    () -> "Lognormal demand is never 0, so the signal for " + sku + " is read as "
                            + Display.number(Signals.smallestLognormal(forecast)) + ".");
        } else if (estimate.fit() == SignalEstimate.Fit.FAR_OFF) {
            findings.warn(
                    WarningKind.FAR_OFF_SIGNAL,
                    address,
                    () -> "The signal for " + sku + " is " + Display.number(estimate.uncorrected())
                            + ", far from its forecast of " + Display.number(forecast)
                            + ". Check that it is on the scale of the whole season.");
        }
    }

    private void checkOrdered(int product) {
        CellNumber ordered = rows.get(product).ordered();
        if (ordered.isBlank()) {
            findings.problem(
                    ordered.address(),
                    rowOf[product] < 0
                            ? skus.sku(product) + " has no row on " + table.name()
                                    + ". Add one with the units that you ordered, or 0."
                            : "Ordered for " + skus.sku(product)
                                    + " is blank. Enter the units of its first order, or 0 if there were none.");
        }
    }

    private boolean hasSignal(int row) {
        return Stream.of(Column.SIGNAL, Column.EARLY_SALES)
                .map(column -> table.cell(row, column))
                .anyMatch(cell ->
                        !cell.isBlank() && !(cell.kind() == Cell.Kind.TEXT && NumberReader.saysNone(cell.text())));
    }

    private boolean isTyped(int row) {
        Cell ordered = table.cell(row, Column.ORDERED);
        return (!ordered.isBlank() || ordered.origin() != Cell.Origin.TYPED) && !isFilledIn(row, Column.ORDERED);
    }

    private boolean isFilledIn(int row, Column column) {
        return Forms.isFilledIn(table, row, column, column, skus, provenance);
    }
}
