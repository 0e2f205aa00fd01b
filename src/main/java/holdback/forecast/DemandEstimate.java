package holdback.forecast;

import holdback.model.Correlation;
import holdback.model.Distribution;
import java.util.List;
import java.util.Optional;

/**
 * Each product's demand and the correlations, with what they were estimated from.
 *
 * @param byCategory how the forecast correlation was made, unless a matrix gave it
 * @param history present if there is a history long enough to use
 * @param shortHistory present if there is one that is too short
 */
public record DemandEstimate(
        List<ProductEstimate> products,
        Distribution distribution,
        Correlation forecastCorrelation,
        Correlation demandCorrelation,
        Optional<CorrelationEstimate> byCategory,
        Optional<HistorySummary> history,
        Optional<PastSalesEstimate> pastSales,
        Optional<ShortHistory> shortHistory) {

    public record ShortHistory(int usableRows, int neededRows) {}

    /** Whether there is anything to estimate an SD from, for one product at least. */
    public boolean canEstimateSds() {
        return products.stream().anyMatch(product -> product.basis().isPresent());
    }
}
