package holdback.forecast;

import java.util.List;

/**
 * What the planner typed about one product's demand.
 *
 * @param category equal for the products and past products of one category; empty if it has none
 * @param opinions the committee's forecasts of it
 */
public record ProductEvidence(
        String category, TypedValue forecast, List<Double> opinions, Sd forecastSd, Sd demandSd, TypedValue signalSd) {

    /** The two ways to type an SD: as such, or as a variance on the diagonal of a covariance matrix. */
    public record Sd(TypedValue direct, TypedValue fromCovariance) {
        public static Sd of(TypedValue direct) {
            return new Sd(direct, TypedValue.BLANK);
        }
    }
}
