package holdback.workbook.read;

import holdback.model.Assortment;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.model.Signals;
import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Provenance;
import holdback.workbook.Setting;
import holdback.workbook.SignalsLayout;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the first order as placed, and the signals. Any signal makes the run a second-order one. */
final class SignalsReader {
    private final Table table;
    private final SkuIndex skus;
    private final SettingsReader settings;
    private final Provenance provenance;
    private final Findings findings;
    private final int[] rowOf;

    SignalsReader(Table table, SkuIndex skus, SettingsReader settings, Provenance provenance, Findings findings) {
        this.table = table;
        this.skus = skus;
        this.settings = settings;
        this.provenance = provenance;
        this.findings = findings;
        boolean anySignal = Arrays.stream(table.rows()).anyMatch(this::hasSignal);
        // A product dropped from the plan may leave its row behind, unless that row says that money was spent.
        rowOf = skus.readPositions(
                table,
                row -> hasSignal(row)
                        || (table.cell(row, Column.ORDERED).number() != 0 && (anySignal || isTyped(row))));
    }

    SignalsLayout layout() {
        Map<Column, Integer> columns = new EnumMap<>(Column.class);
        table.header()
                .columns()
                .forEach(column -> columns.put(column, table.header().position(column)));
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
        return new SignalsLayout(table.name(), columns, rowOf, ours, anyTyped, table.lastRow());
    }

    /** @param factor what signals are multiplied by, to correct their bias */
    Optional<Signals> read(Assortment assortment, double factor) {
        double[] signal = new double[rowOf.length];
        CellNumber[] ordered = new CellNumber[rowOf.length];
        for (int i = 0; i < rowOf.length; i++) {
            signal[i] = rowOf[i] < 0 ? Double.NaN : factor * signal(i, assortment);
            ordered[i] = rowOf[i] < 0 ? CellNumber.blank(skus.address(i)) : table.readNumber(rowOf[i], Column.ORDERED);
        }
        if (Arrays.stream(table.rows()).noneMatch(this::hasSignal) || !table.checkColumns(Column.ORDERED)) {
            return Optional.empty();
        }
        for (int i = 0; i < rowOf.length; i++) {
            if (ordered[i].isBlank()) {
                findings.problem(
                        ordered[i].address(),
                        rowOf[i] < 0
                                ? skus.sku(i) + " has no row on " + table.name()
                                        + ". Add one with the units that you ordered, or 0."
                                : "Ordered for " + skus.sku(i)
                                        + " is blank. Enter the units of its first order, or 0 if there were none.");
            }
        }
        return Optional.of(new Signals(
                Arrays.stream(ordered).mapToDouble(figure -> figure.or(0)).toArray(), signal));
    }

    private double signal(int product, Assortment assortment) {
        int row = rowOf[product];
        String sku = skus.sku(product);
        Demand demand = assortment.products().get(product).demand();
        Cell shown = table.cell(row, Column.FORECAST);
        if (shown.isNumber()
                && Math.abs(shown.number() - demand.forecast()) > 1
                && provenance.filled().containsKey(Column.FORECAST)
                && !isFilledIn(row, Column.FORECAST)) {
            findings.warn(
                    WarningKind.FORECAST_ON_SIGNALS,
                    table.address(row, Column.FORECAST),
                    () -> "This Forecast is only shown, and not used. To change that of " + sku
                            + ", type it on Products.");
        }
        CellNumber typed = table.readNumber(row, Column.SIGNAL);
        CellNumber early = table.readNumber(row, Column.EARLY_SALES);
        double scaled = early.isGiven() ? early.value() / share(row, sku, early) : Double.NaN;
        if (Math.abs(scaled - typed.value()) > 0.5 + 0.005 * scaled) {
            findings.problem(
                    typed.address(),
                    "Signal for " + sku + " is " + Display.number(typed.value()) + ", but its Early Sales point to "
                            + Display.number(scaled) + ". Clear one of the two.");
        }
        double signal = typed.or(scaled);
        CellAddress address = typed.isGiven() ? typed.address() : early.address();
        boolean logarithmic = assortment.distribution() == Distribution.LOGNORMAL;
        if (signal == 0 && logarithmic) {
            findings.warn(
                    WarningKind.ZERO_SIGNAL,
                    address,
                    () -> "Lognormal demand is never 0, so the signal for " + sku + " is read as "
                            + Display.number(Signals.smallestLognormal(demand.forecast())) + ".");
        } else if (isFarOff(signal, demand, logarithmic)) {
            findings.warn(
                    WarningKind.FAR_OFF_SIGNAL,
                    address,
                    () -> "The signal for " + sku + " is " + Display.number(signal) + ", far from its forecast of "
                            + Display.number(demand.forecast())
                            + ". Check that it is on the scale of the whole season.");
        }
        return signal;
    }

    /** Beyond four SDs; or so low that it may be early sales, typed without scaling them to the season. */
    private static boolean isFarOff(double signal, Demand demand, boolean logarithmic) {
        double ratio = signal / demand.forecast();
        double spread = Math.hypot(demand.forecastSd(), demand.signalSd()) / demand.forecast();
        double distance = logarithmic ? Math.log(ratio) / Math.sqrt(Math.log1p(spread * spread)) : (ratio - 1) / spread;
        return spread > 0 && (Math.abs(distance) > 4 || (distance < -2.5 && ratio < 0.2));
    }

    private double share(int row, String sku, CellNumber early) {
        CellNumber typed = table.readNumber(row, Column.SEASON_SHARE);
        double share = typed.or(settings.typed(Setting.SEASON_SHARE).orElse(0));
        if (!typed.invalid() && !(share > 0 && share <= 1)) {
            findings.problem(
                    table.has(Column.SEASON_SHARE) ? typed.address() : early.address(),
                    "Early Sales for " + sku + " need a Share of Season above 0 and up to 100%. "
                            + Column.SEASON_SHARE.help());
        }
        return share > 0 ? share : Double.NaN;
    }

    private boolean hasSignal(int row) {
        return !table.cell(row, Column.SIGNAL).isBlank()
                || !table.cell(row, Column.EARLY_SALES).isBlank();
    }

    private boolean isTyped(int row) {
        Cell ordered = table.cell(row, Column.ORDERED);
        return (!ordered.isBlank() || ordered.origin() != Cell.Origin.TYPED) && !isFilledIn(row, Column.ORDERED);
    }

    private boolean isFilledIn(int row, Column column) {
        Cell sku = table.cell(row, Column.SKU);
        return provenance.holds(
                column, skus.has(sku) ? skus.sku(skus.find(sku)) : sku.label(), table.cell(row, column));
    }
}
