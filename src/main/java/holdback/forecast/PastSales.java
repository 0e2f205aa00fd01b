package holdback.forecast;

import java.util.Optional;

/**
 * One product's weeks in a past season, counted from its launch.
 *
 * @param forecast above zero; or NaN for all products, which then give only the curve
 * @param units one for each week of the season to be planned; NaN for a week that its own season did not have
 * @param soldOut for each week, whether it closed with no stock; empty if the stock is not known
 */
public record PastSales(String season, String category, double forecast, double[] units, Optional<boolean[]> soldOut) {}
