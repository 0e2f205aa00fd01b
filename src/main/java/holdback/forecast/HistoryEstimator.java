package holdback.forecast;

import holdback.model.Demand;
import holdback.model.Distribution;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Fits a history, and judges what it shows. */
final class HistoryEstimator {
    /** A smaller bias moves orders too little to be worth a planner's attention. */
    private static final double NOTABLE_BIAS = 0.05;

    /** A bias within this many standard errors may be chance, at about the 5% level. */
    private static final double SIGNIFICANT_ERRORS = 2;

    /** The skew of a smaller sample is too noisy to advise on. */
    private static final int ROWS_TO_TELL_DISTRIBUTION = 30;

    /** A variance estimated from fewer seasons has a standard error of over 70% of itself. */
    private static final int ENOUGH_SEASONS = 5;

    private HistoryEstimator() {}

    /** If seasons and categories have too few rows each to show how products differ, all rows are pooled as one. */
    static HistoryFit fit(DemandEvidence evidence) {
        EstimationSettings settings = evidence.settings();
        HistoryFit.Defaults defaults = new HistoryFit.Defaults(
                settings.revealedShare(),
                settings.within().orElse(0),
                settings.across().orElse(0));
        HistoryFit fit = new HistoryFit(evidence.history(), evidence.distribution(), defaults);
        if (fit.isEnough()) {
            return fit;
        }
        List<PastProduct> pooled = evidence.history().stream()
                .map(row -> new PastProduct("", "", row.forecast(), row.signal(), row.actual()))
                .toList();
        return new HistoryFit(pooled, evidence.distribution(), defaults);
    }

    static HistorySummary summarise(HistoryFit fit, DemandEvidence evidence) {
        EstimationSettings settings = evidence.settings();
        Demand relative = fit.demand("", 1);
        Distribution likelier = fit.likelier();
        Set<HistorySummary.Caution> cautions = EnumSet.noneOf(HistorySummary.Caution.class);
        HistorySummary.Bias bias = fit.biasOfTotals();
        double standardError = relative.totalSd() / Math.sqrt(fit.rows());
        if (!settings.correctBias()
                && Math.abs(bias.actual() - 1) >= Math.max(NOTABLE_BIAS, SIGNIFICANT_ERRORS * standardError)) {
            cautions.add(HistorySummary.Caution.UNCORRECTED_BIAS);
        }
        if (likelier != evidence.distribution() && fit.rows() >= ROWS_TO_TELL_DISTRIBUTION) {
            cautions.add(HistorySummary.Caution.OTHER_DISTRIBUTION_FITS_BETTER);
        }
        if (!fit.showsCommonError()) {
            cautions.add(HistorySummary.Caution.ONE_SEASON);
        } else if (fit.seasons() < ENOUGH_SEASONS && settings.across().isEmpty()) {
            cautions.add(HistorySummary.Caution.FEW_SEASONS);
        }
        double revealed = relative.totalSd() > 0 ? Math.pow(relative.forecastSd() / relative.totalSd(), 2) : 0;
        return new HistorySummary(
                fit.rows(),
                fit.seasons(),
                bias.actual(),
                fit.hasSignals()
                        ? Optional.of(new HistorySummary.PastSignals(fit.rowsWithSignals(), bias.signal(), revealed))
                        : Optional.empty(),
                // Format 1 corrects by the mean of ratios, and a workbook without a calendar must plan as it did there.
                Optional.of(evidence.pastSales().isPresent() ? bias : fit.biasOfProducts())
                        .filter(any -> settings.correctBias()),
                likelier,
                fit.capped(),
                Arrays.stream(fit.dropped()).boxed().toList(),
                Set.copyOf(cautions));
    }
}
