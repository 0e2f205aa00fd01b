package holdback.forecast;

import holdback.model.Correlation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The correlations of forecast errors by category: as typed, or else from the history, or else 0. */
final class CorrelationEstimator {
    private CorrelationEstimator() {}

    static CorrelationEstimate estimate(DemandEvidence evidence, Optional<HistoryFit> history) {
        OptionalDouble typedWithin = evidence.settings().within();
        OptionalDouble typedAcross = evidence.settings().across();
        // An estimated correlation yields to a typed one, so that across <= within and the pair stays possible.
        double across = typedAcross.orElse(
                Math.min(history.map(HistoryFit::across).orElse(0.0), Math.max(0, typedWithin.orElse(1))));
        double within = typedWithin.orElse(
                history.map(fit -> Math.max(fit.within(), across)).orElse(0.0));

        Map<String, Integer> numbers = new HashMap<>();
        int[] category = evidence.products().stream()
                .mapToInt(product -> numbers.computeIfAbsent(product.category(), name -> numbers.size()))
                .toArray();
        double[] withinEach = new double[numbers.size()];
        Arrays.fill(withinEach, within);
        CorrelationEstimate.Uncategorised uncategorised = CorrelationEstimate.Uncategorised.NO_MATTER;
        Integer blank = numbers.get("");
        if (blank != null && within != across) {
            boolean apart = numbers.size() > 1 || within == 0;
            withinEach[blank] = apart ? across : within;
            uncategorised =
                    apart ? CorrelationEstimate.Uncategorised.APART : CorrelationEstimate.Uncategorised.TOGETHER;
        }
        Correlation.ByCategory correlation =
                new Correlation.ByCategory(category, withinEach, withinEach.length == 1 ? 0 : across);
        return new CorrelationEstimate(
                correlation,
                new CorrelationEstimate.Value(
                        within, source(typedWithin, history.filter(HistoryFit::showsCategoryError))),
                new CorrelationEstimate.Value(
                        across, source(typedAcross, history.filter(HistoryFit::showsCommonError))),
                uncategorised,
                CorrelationCheck.possible(correlation));
    }

    private static Source source(OptionalDouble typed, Optional<HistoryFit> historyThatShowsIt) {
        return typed.isPresent() ? Source.TYPED : historyThatShowsIt.isPresent() ? Source.HISTORY : Source.DEFAULT;
    }
}
