package holdback.workbook.read;

import holdback.forecast.HistoryFit;
import holdback.model.Demand;
import holdback.workbook.Assumptions;
import holdback.workbook.Display;
import holdback.workbook.Measure;
import holdback.workbook.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The uncertainty of a product for which none is typed: from the committee, the history, or the typical error. */
final class Estimates {
    record Estimate(Demand demand, String source, String evidence) {}

    private final SettingsReader settings;
    private final CommitteeReader committee;
    private final Optional<HistoryFit> history;

    Estimates(SettingsReader settings, CommitteeReader committee, Optional<HistoryFit> history) {
        this.settings = settings;
        this.committee = committee;
        this.history = history;
    }

    boolean anySource() {
        return committee.isPresent() || history.isPresent() || !settings.isBlank(Setting.TYPICAL_ERROR);
    }

    /** The committee comes first, as it speaks of this very product. */
    Optional<Estimate> of(int product, String category, double forecast) {
        if (committee.count(product) > 1) {
            double spread = settings.number(Setting.COMMITTEE_MULTIPLE) * committee.spread(product);
            double floor = settings.number(Setting.COMMITTEE_FLOOR) * forecast;
            return Optional.of(new Estimate(
                    split(category, forecast, Math.max(spread, floor)),
                    spread >= floor ? "Committee" : "Committee floor",
                    Display.some(committee.count(product), "forecaster")));
        }
        if (history.isPresent()) {
            HistoryFit fit = history.get();
            String evidence = Display.some(fit.rows(category), "row") + " of its category, " + Display.count(fit.rows())
                    + " in all";
            return Optional.of(new Estimate(fit.demand(category, forecast), "History", evidence));
        }
        OptionalDouble typical = settings.typed(Setting.TYPICAL_ERROR);
        return typical.isPresent()
                ? Optional.of(new Estimate(
                        split(category, forecast, typical.getAsDouble() * forecast),
                        Setting.TYPICAL_ERROR.title(),
                        "Your setting"))
                : Optional.empty();
    }

    List<Assumptions.Item> describe() {
        List<Assumptions.Item> items = new ArrayList<>();
        Optional<HistoryFit> withSignals = history.filter(HistoryFit::hasSignals);
        if (withSignals.isPresent()) {
            Demand whole = withSignals.get().demand("", 1);
            double share = whole.totalSd() > 0 ? Math.pow(whole.forecastSd() / whole.totalSd(), 2) : 0;
            items.add(new Assumptions.Item(
                    Setting.REVEALED.title(),
                    Display.percent(share),
                    "History",
                    Display.some(withSignals.get().rowsWithSignals(), "row") + " with a signal"));
        } else {
            items.add(setting(Setting.REVEALED));
        }
        if (committee.isPresent()) {
            items.add(new Assumptions.Item(
                    "Forecasters counted",
                    Display.count(committee.forecasters().size()),
                    "Committee",
                    Display.list(committee.forecasters())));
            items.addAll(List.of(setting(Setting.COMMITTEE_MULTIPLE), setting(Setting.COMMITTEE_FLOOR)));
        }
        if (history.isEmpty() && settings.typed(Setting.TYPICAL_ERROR).isPresent()) {
            items.add(setting(Setting.TYPICAL_ERROR));
        }
        return items;
    }

    Assumptions.Item setting(Setting setting) {
        double value = settings.number(setting);
        return new Assumptions.Item(
                setting.title(),
                setting.measure() == Measure.SHARE ? Display.percent(value) : Display.number(value),
                settings.isBlank(setting) ? "Default; change it in Settings" : "Settings",
                "No data");
    }

    /** Parts a total SD as the history's signals do, or else as the setting says. */
    private Demand split(String category, double forecast, double total) {
        double revealed = settings.number(Setting.REVEALED);
        Demand shape = history.filter(HistoryFit::hasSignals)
                .map(fit -> fit.demand(category, 1))
                .filter(demand -> demand.totalSd() > 0)
                .orElse(new Demand(1, Math.sqrt(revealed), Math.sqrt(1 - revealed), Math.sqrt(1 - revealed)));
        double scale = total / shape.totalSd();
        return new Demand(forecast, scale * shape.forecastSd(), scale * shape.demandSd(), scale * shape.signalSd());
    }
}
