package holdback.workbook.read;

import holdback.forecast.Normal;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.workbook.Assumptions;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import holdback.workbook.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Settles each product's forecast and uncertainties. What is typed wins over what is estimated; nothing defaults to 0. */
final class DemandReader {
    private static final String TYPED = "Typed";

    /** Normal demand that is negative more often than this is a poor model. */
    private static final double OFTEN_NEGATIVE = 0.025;

    private record Sourced(double value, String source, CellAddress address) {}

    private final ProductTables tables;
    private final Findings findings;
    private final Distribution distribution;
    private final CovarianceReader forecasts;
    private final CovarianceReader noises;
    private final CommitteeReader committee;
    private final HistoryReader history;
    private final Estimates estimates;
    private final CategoryCorrelations categories;
    private final List<Demand> demands = new ArrayList<>();
    private final List<Assumptions.Sources> sources = new ArrayList<>();
    private boolean anyEstimated;

    DemandReader(
            SheetFinder sheets,
            ProductTables tables,
            SettingsReader settings,
            Distribution distribution,
            Findings findings) {
        this.tables = tables;
        this.findings = findings;
        this.distribution = distribution;
        SkuIndex skus = tables.skus();
        forecasts = new CovarianceReader(
                sheets, InputSheet.FORECAST_COVARIANCE, InputSheet.FORECAST_CORRELATION, skus, findings);
        noises = new CovarianceReader(
                sheets, InputSheet.DEMAND_COVARIANCE, InputSheet.DEMAND_CORRELATION, skus, findings);
        committee = new CommitteeReader(sheets, skus, findings);
        history = new HistoryReader(sheets, tables, settings, distribution, findings);
        estimates = new Estimates(settings, committee, history.fit());
        categories = new CategoryCorrelations(tables, settings, history.fit(), findings);
        requireColumn(
                Column.FORECAST,
                committee.isPresent(),
                "Add a Forecast column with the units that you expect to sell, or a Committee sheet.");
        requireColumn(
                Column.FORECAST_SD,
                forecasts.hasCovarianceSheet() || estimates.anySource(),
                remedy(Column.FORECAST_SD));
        requireColumn(Column.DEMAND_SD, noises.hasCovarianceSheet() || estimates.anySource(), remedy(Column.DEMAND_SD));
        IntStream.range(0, tables.size()).forEach(this::read);
        warnOfSdsAsVariances(forecasts);
        warnOfSdsAsVariances(noises);
    }

    Demand demand(int product) {
        return demands.get(product);
    }

    Correlation forecastCorrelation() {
        forecasts.correlation().ifPresent(matrix -> categories.warnIfOverruled());
        return forecasts.correlation().orElseGet(categories::read);
    }

    Correlation demandCorrelation() {
        return noises.correlation().orElseGet(() -> Correlation.none(tables.size()));
    }

    double signalFactor() {
        return history.signalFactor();
    }

    /** Present if any figure was estimated, or there is a history to report on. */
    Optional<Assumptions> assumptions() {
        List<Assumptions.Item> general = new ArrayList<>(history.describe());
        if (!anyEstimated && general.isEmpty()) {
            return Optional.empty();
        }
        general.addAll(estimates.describe());
        if (forecasts.correlation().isEmpty()) {
            general.addAll(categories.describe(estimates));
        }
        return Optional.of(new Assumptions(general, sources));
    }

    private void read(int product) {
        Sourced forecast = forecast(product);
        double units = forecast.value();
        Optional<Estimates.Estimate> estimate =
                estimates.of(product, Names.code(tables.text(product, Column.CATEGORY)), units);
        Sourced forecastSd = sd(product, Column.FORECAST_SD, forecasts, units, estimate, Demand::forecastSd);
        Sourced demandSd = sd(product, Column.DEMAND_SD, noises, units, estimate, Demand::demandSd);
        Stream.of(Column.FORECAST_SD, Column.DEMAND_SD, Column.SIGNAL_SD)
                .forEach(column -> warnIfMeantAsPercent(product, column, units));
        CellNumber typedSignal = tables.figure(product, Column.SIGNAL_SD);
        Sourced signalSd = new Sourced(demandSd.value(), "As Demand SD", demandSd.address());
        if (typedSignal.isGiven()) {
            signalSd = new Sourced(typedSignal.units(units), TYPED, typedSignal.address());
        } else if (!demandSd.source().equals(TYPED)
                && estimate.isPresent()
                && estimate.get().demand().signalSd() != demandSd.value()) {
            signalSd = new Sourced(estimate.get().demand().signalSd(), "History", demandSd.address());
        }
        boolean estimated =
                !forecastSd.source().equals(TYPED) || !demandSd.source().equals(TYPED);
        anyEstimated |= estimated || !forecast.source().equals(TYPED);
        Demand demand = new Demand(units, forecastSd.value(), demandSd.value(), signalSd.value());
        demands.add(demand);
        sources.add(new Assumptions.Sources(
                forecast.source(),
                forecastSd.source(),
                demandSd.source(),
                signalSd.source(),
                estimate.filter(used -> estimated)
                        .map(Estimates.Estimate::evidence)
                        .orElse("")));
        check(product, demand, forecast, demand.forecastSd() >= demand.demandSd() ? forecastSd : demandSd);
    }

    private Sourced forecast(int product) {
        CellNumber typed = tables.figure(product, Column.FORECAST);
        double factor = history.forecastFactor();
        String corrected = factor == 1 ? "" : ", corrected for bias";
        if (typed.isBlank() && committee.count(product) > 0) {
            return new Sourced(factor * committee.mean(product), "Committee" + corrected, typed.address());
        }
        if (typed.isBlank() && (tables.has(Column.FORECAST) || committee.isPresent())) {
            findings.problem(
                    typed.address(),
                    "Forecast for " + sku(product)
                            + " is blank. Enter the units that you expect to sell in the season.");
        }
        return new Sourced(factor * typed.or(0), typed.isGiven() ? TYPED + corrected : "", typed.address());
    }

    private Sourced sd(
            int product,
            Column column,
            CovarianceReader matrices,
            double forecast,
            Optional<Estimates.Estimate> estimate,
            ToDoubleFunction<Demand> part) {
        CellNumber typed = tables.figure(product, column);
        Optional<CellNumber> fromMatrix = matrices.sd(product);
        if (fromMatrix.isPresent()) {
            if (typed.isGiven() && forecast > 0) {
                compare(product, column, typed, forecast, fromMatrix.get());
            }
            return new Sourced(fromMatrix.get().value(), TYPED, fromMatrix.get().address());
        }
        if (typed.value() == 0 && estimate.isPresent()) {
            findings.warn(
                    WarningKind.ZERO_OVERRULES_ESTIMATE,
                    typed.address(),
                    () -> column.title() + " for " + sku(product)
                            + " is 0 or a dash, which overrules its estimate. Clear the cell to use the estimate.");
        }
        if (typed.isBlank() && !matrices.hasCovarianceSheet()) {
            if (estimate.isPresent()) {
                return new Sourced(
                        part.applyAsDouble(estimate.get().demand()),
                        estimate.get().source(),
                        typed.address());
            }
            if (tables.has(column) || committee.isPresent()) {
                findings.problem(
                        typed.address(), column.title() + " for " + sku(product) + " is blank. " + remedy(column));
            }
        }
        return new Sourced(typed.isGiven() ? typed.units(forecast) : 0, TYPED, typed.address());
    }

    private void compare(int product, Column column, CellNumber typed, double forecast, CellNumber matrix) {
        double sd = typed.units(forecast);
        double rounding = Math.min(0.02 * sd, CellNumber.rounding(typed.value()) * (typed.percent() ? forecast : 1));
        if (Math.abs(sd - matrix.value()) > rounding + 0.002 * sd) {
            double variance = matrix.value() * matrix.value();
            String remedy = Math.abs(sd - variance) <= 0.01 * sd
                    ? "A covariance sheet takes variances: enter the SD squared there."
                    : "Make them agree, or clear one of the two.";
            findings.problem(
                    typed.address(),
                    column.title() + " for " + sku(product) + " is " + Display.number(sd) + ", but the variance of "
                            + Display.number(variance) + " in " + matrix.address() + " makes it "
                            + Display.number(matrix.value()) + ". " + remedy);
        }
    }

    private void check(int product, Demand demand, Sourced forecast, Sourced larger) {
        if (forecast.source().isEmpty() || demand.totalSd() == 0) {
            return;
        }
        double negative = Normal.above(demand.forecast() / demand.totalSd());
        if (distribution == Distribution.LOGNORMAL && demand.forecast() == 0) {
            findings.problem(
                    forecast.address(),
                    "Forecast for " + sku(product)
                            + " is 0, and lognormal demand of 0 can have no SD. Enter a forecast above 0, or SDs of 0.");
        } else if (distribution == Distribution.NORMAL && negative > OFTEN_NEGATIVE) {
            findings.warn(
                    WarningKind.OFTEN_NEGATIVE_DEMAND,
                    larger.address(),
                    () -> "The SDs of " + sku(product) + " are so large that normal demand would be negative "
                            + Display.percent(negative) + " of the time; that counts as zero. Check them, or set "
                            + Setting.DISTRIBUTION.title() + " to lognormal.");
        }
    }

    /** Variances that are remarkably small as they stand, and would be ordinary as SDs or as correlations. */
    private void warnOfSdsAsVariances(CovarianceReader matrices) {
        long suspect = IntStream.range(0, demands.size())
                .filter(i -> {
                    double sd = matrices.sd(i).map(CellNumber::value).orElse(0.0);
                    double forecast = demand(i).forecast();
                    return forecast >= 50
                            && sd > 0
                            && sd < 0.06 * forecast
                            && (sd <= 1 || (sd * sd >= 0.04 * forecast && sd * sd <= 0.8 * forecast));
                })
                .count();
        if (2 * suspect > demands.size()) {
            findings.warn(
                    matrices.sd(0).orElseThrow().address(),
                    "The diagonal looks like SDs or correlations, but a covariance sheet takes variances (each SD squared). As it stands, it says that demand is almost certain.");
        }
    }

    private void warnIfMeantAsPercent(int product, Column column, double forecast) {
        CellNumber typed = tables.figure(product, column);
        if (!typed.percent() && typed.value() > 0 && typed.value() < 1 && forecast >= 50) {
            findings.warn(
                    WarningKind.SD_UNDER_ONE_UNIT,
                    typed.address(),
                    () -> column.title() + " for " + sku(product) + " is " + Display.number(typed.value())
                            + " of one unit, on a forecast of " + Display.number(forecast) + ". If you mean "
                            + Display.percent(typed.value()) + ", type it with the % sign.");
        }
    }

    private void requireColumn(Column column, boolean otherSource, String remedy) {
        if (!tables.has(column) && !otherSource) {
            findings.problem(tables.headerAddress(Column.SKU), "Nothing gives the " + column.title() + ". " + remedy);
        }
    }

    private static String remedy(Column column) {
        return "Enter " + column.title() + " in units or as a percentage (0 if there is none), or set "
                + Setting.TYPICAL_ERROR.title() + " in Settings, or fill in a covariance, History or Committee sheet.";
    }

    private String sku(int product) {
        return tables.skus().sku(product);
    }
}
