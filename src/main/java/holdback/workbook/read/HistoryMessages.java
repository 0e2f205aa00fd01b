package holdback.workbook.read;

import holdback.forecast.DemandEstimate;
import holdback.forecast.HistorySummary;
import holdback.forecast.PastProduct;
import holdback.forecast.Source;
import holdback.model.Distribution;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import java.util.Locale;
import java.util.Set;

/** Reports what a history shows that a planner should act on, and what it cannot show. */
final class HistoryMessages {
    private final HistoryReader.History typed;
    private final SettingsReader settings;
    private final Findings findings;

    HistoryMessages(HistoryReader.History typed, SettingsReader settings, Findings findings) {
        this.typed = typed;
        this.settings = settings;
        this.findings = findings;
    }

    /** "Demand totalled 20% below the forecast". */
    static String bias(String what, double ratio) {
        return what + " totalled " + Display.percent(Math.abs(ratio - 1)) + (ratio >= 1 ? " above" : " below")
                + " the forecast";
    }

    /** A distribution as it is typed in Settings. */
    static String word(Distribution distribution) {
        return distribution.name().toLowerCase(Locale.ROOT);
    }

    void checkLength(DemandEstimate estimate) {
        boolean needed = estimate.products().stream()
                .anyMatch(product -> product.forecastSd() == Source.MISSING || product.demandSd() == Source.MISSING);
        estimate.shortHistory().ifPresent(history -> {
            String fault = "The history has only " + Display.some(history.usableRows(), "usable row")
                    + ", and is not used: it takes " + history.neededRows() + ".";
            if (needed) {
                findings.problem(
                        typed.actuals().get(0),
                        fault + " Add past products, or type a Typical forecast error in Settings.");
            } else {
                warn(fault);
            }
        });
    }

    void checkSummary(DemandEstimate estimate) {
        if (estimate.history().isPresent()) {
            check(estimate.history().get());
        } else if (settings.is(Setting.CORRECT_BIAS, "yes")) {
            findings.warn(
                    settings.address(Setting.CORRECT_BIAS),
                    "There is no usable " + InputSheet.HISTORY.title() + ", so no bias is corrected.");
        }
    }

    private void check(HistorySummary history) {
        Set<HistorySummary.Caution> cautions = history.cautions();
        if (cautions.contains(HistorySummary.Caution.UNCORRECTED_BIAS)) {
            warn(bias("Demand", history.actualRatio())
                    + " in the history. Your forecasts are planned on as they stand, since a bias seldom repeats.");
        }
        if (cautions.contains(HistorySummary.Caution.OTHER_DISTRIBUTION_FITS_BETTER)) {
            String likelier = word(history.likelier());
            warn("The history fits a " + likelier + " distribution better. Consider setting "
                    + Setting.DISTRIBUTION.title() + " to " + likelier + ".");
        }
        for (int position : history.dropped()) {
            PastProduct row = typed.rows().get(position);
            findings.warn(
                    WarningKind.HISTORY_OUTLIER,
                    typed.actuals().get(position),
                    () -> "This Actual of " + Display.number(row.actual()) + " against a forecast of "
                            + Display.number(row.forecast()) + " is an outlier, and is left out of the estimates.");
        }
        if (cautions.contains(HistorySummary.Caution.ONE_SEASON)) {
            warn("The history has one season, which cannot show the error common to all products. "
                    + Setting.ACROSS.title() + " (" + Display.number(settings.number(Setting.ACROSS))
                    + ") stands in for it; at 0, Risk looks narrower than it is.");
        }
        if (cautions.contains(HistorySummary.Caution.FEW_SEASONS)) {
            warn("The error common to all products rests on only " + history.seasons() + " seasons. Type "
                    + Setting.ACROSS.title() + " if you know better.");
        }
    }

    /** A warning about the whole history stands at its first Actual. */
    private void warn(String message) {
        findings.warn(typed.actuals().get(0), message);
    }
}
