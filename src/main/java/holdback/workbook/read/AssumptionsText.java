package holdback.workbook.read;

import holdback.forecast.CorrelationEstimate;
import holdback.forecast.DemandEstimate;
import holdback.forecast.HistorySummary;
import holdback.forecast.ProductEstimate;
import holdback.forecast.Source;
import holdback.workbook.Assumptions;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts an estimate's sources into words, for the Assumptions sheet. */
final class AssumptionsText {
    private static final String HISTORY = InputSheet.HISTORY.title();
    private static final String DEFAULT = "Default; change it in Settings";

    private final DemandEstimate estimate;
    private final CommitteeReader.Committee committee;
    private final SettingsReader settings;

    private AssumptionsText(DemandEstimate estimate, CommitteeReader.Committee committee, SettingsReader settings) {
        this.estimate = estimate;
        this.committee = committee;
        this.settings = settings;
    }

    /** Present if any figure was estimated, or there is a history to report on. */
    static Optional<Assumptions> of(
            DemandEstimate estimate, CommitteeReader.Committee committee, SettingsReader settings) {
        if (estimate.history().isEmpty()
                && estimate.products().stream()
                        .noneMatch(product -> product.forecast().isEstimate() || product.hasEstimatedSd())) {
            return Optional.empty();
        }
        AssumptionsText text = new AssumptionsText(estimate, committee, settings);
        return Optional.of(new Assumptions(
                text.general(), estimate.products().stream().map(text::sources).toList()));
    }

    private List<Assumptions.Item> general() {
        List<Assumptions.Item> items =
                new ArrayList<>(estimate.history().map(AssumptionsText::history).orElse(List.of()));
        items.add(estimate.history()
                .flatMap(HistorySummary::signals)
                .map(signals -> new Assumptions.Item(
                        Setting.REVEALED.title(), Display.percent(signals.revealedShare()), HISTORY, rows(signals)))
                .orElseGet(() -> setting(Setting.REVEALED)));
        if (committee.isPresent()) {
            items.add(new Assumptions.Item(
                    "Forecasters counted",
                    Display.count(committee.forecasters().size()),
                    words(Source.COMMITTEE),
                    Display.list(committee.forecasters())));
            items.add(setting(Setting.COMMITTEE_MULTIPLE));
            items.add(setting(Setting.COMMITTEE_FLOOR));
        }
        if (estimate.history().isEmpty()
                && settings.typed(Setting.TYPICAL_ERROR).isPresent()) {
            items.add(setting(Setting.TYPICAL_ERROR));
        }
        estimate.byCategory().ifPresent(correlations -> {
            items.add(correlation(Setting.WITHIN, correlations.within(), "One category cannot show it"));
            items.add(correlation(Setting.ACROSS, correlations.across(), "One season cannot show it"));
        });
        return items;
    }

    private static List<Assumptions.Item> history(HistorySummary history) {
        String corrected = HISTORY + (history.biasCorrected() ? "; corrected, as Settings asks" : "; not corrected");
        List<Assumptions.Item> items = new ArrayList<>();
        items.add(new Assumptions.Item(
                "Forecast bias", HistoryMessages.bias("Demand", history.actualRatio()), corrected, rows(history)));
        history.signals()
                .ifPresent(signals -> items.add(new Assumptions.Item(
                        "Signal bias", HistoryMessages.bias("Signals", signals.ratio()), corrected, rows(signals))));
        items.add(new Assumptions.Item(
                "Better fit to the history",
                HistoryMessages.word(history.likelier()),
                HISTORY + ", by likelihood",
                rows(history)));
        items.add(new Assumptions.Item(
                "Outliers",
                history.capped() + " capped, " + history.dropped().size() + " left out",
                HISTORY,
                "Far beyond the usual error"));
        return items;
    }

    private Assumptions.Item correlation(Setting setting, CorrelationEstimate.Value correlation, String whyNotShown) {
        if (correlation.source() == Source.TYPED || estimate.history().isEmpty()) {
            return setting(setting);
        }
        return new Assumptions.Item(
                setting.title(),
                Display.fixed(correlation.value(), 2),
                words(correlation.source()),
                correlation.source() == Source.HISTORY ? rows(estimate.history().get()) : whyNotShown);
    }

    private Assumptions.Item setting(Setting setting) {
        double value = settings.number(setting);
        return new Assumptions.Item(
                setting.title(),
                setting.measure() == Measure.SHARE ? Display.percent(value) : Display.number(value),
                settings.isBlank(setting) ? DEFAULT : "Settings",
                "No data");
    }

    private Assumptions.Sources sources(ProductEstimate product) {
        boolean corrected = estimate.history()
                .filter(history -> history.forecastFactor() != 1)
                .isPresent();
        return new Assumptions.Sources(
                words(product.forecast()) + (corrected ? ", corrected for bias" : ""),
                words(product.forecastSd()),
                words(product.demandSd()),
                words(product.signalSd()),
                product.basis()
                        .filter(used -> product.hasEstimatedSd())
                        .map(this::evidence)
                        .orElse(""));
    }

    private String evidence(ProductEstimate.Basis basis) {
        return switch (basis.source()) {
            case COMMITTEE, COMMITTEE_FLOOR -> Display.some(basis.count(), "forecaster");
            case HISTORY ->
                Display.some(basis.count(), "row") + " of its category, "
                        + Display.count(estimate.history().orElseThrow().rows()) + " in all";
            case TYPICAL_ERROR -> "Your setting";
            case TYPED, COVARIANCE, DEMAND_SD, DEFAULT, MISSING, UNREADABLE -> "";
        };
    }

    private static String words(Source source) {
        return switch (source) {
            case TYPED, COVARIANCE -> "Typed";
            case COMMITTEE -> InputSheet.COMMITTEE.title();
            case COMMITTEE_FLOOR -> Setting.COMMITTEE_FLOOR.title();
            case HISTORY -> HISTORY;
            case TYPICAL_ERROR -> Setting.TYPICAL_ERROR.title();
            case DEMAND_SD -> "As Demand SD";
            case DEFAULT -> DEFAULT;
            case MISSING, UNREADABLE ->
                throw new IllegalArgumentException("A value that is " + source + " cannot be planned on");
        };
    }

    private static String rows(HistorySummary history) {
        return Display.some(history.rows(), "row") + " from " + Display.some(history.seasons(), "season");
    }

    private static String rows(HistorySummary.PastSignals signals) {
        return Display.some(signals.rows(), "row") + " with a signal";
    }
}
