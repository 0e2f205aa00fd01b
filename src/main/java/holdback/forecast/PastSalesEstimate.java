package holdback.forecast;

import holdback.model.ReadQuality;
import holdback.model.SalesCurve;
import java.util.List;
import java.util.Map;

/**
 * What past weekly sales show.
 *
 * @param byCategory the curves of the categories that they have
 * @param reads of the sales to the end of each week from 1, for a total SD of 1; none if there are too few products
 * @param seasonTotals each product's demand, with that of its sold-out weeks filled in; none without forecasts
 * @param soldOut how many products ran out of stock
 * @param stoppedDead the positions of those among them that are only taken to have, as their sales stopped dead
 */
public record PastSalesEstimate(
        SalesCurve curve,
        Map<String, SalesCurve> byCategory,
        List<ReadQuality> reads,
        List<PastProduct> seasonTotals,
        int products,
        int soldOut,
        List<Integer> stoppedDead) {
    public SalesCurve curveOf(String category) {
        return byCategory.getOrDefault(category, curve);
    }
}
