package holdback.forecast;

import holdback.model.Correlation;
import holdback.model.Distribution;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that the planner typed about demand before the season. The correlations are those given as matrices.
 *
 * @param pastSales present if there is a calendar
 */
public record DemandEvidence(
        List<ProductEvidence> products,
        List<PastProduct> history,
        Optional<List<PastSales>> pastSales,
        Optional<Correlation> forecastCorrelation,
        Optional<Correlation> demandCorrelation,
        Distribution distribution,
        EstimationSettings settings) {
    /** With these rows after those of the history. */
    DemandEvidence withHistory(List<PastProduct> more) {
        return new DemandEvidence(
                products,
                Stream.concat(history.stream(), more.stream()).toList(),
                pastSales,
                forecastCorrelation,
                demandCorrelation,
                distribution,
                settings);
    }
}
