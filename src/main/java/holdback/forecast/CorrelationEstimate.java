package holdback.forecast;

import holdback.model.Correlation;

/**
 * The correlations of forecast errors by category.
 *
 * @param possible whether any set of products can have them
 */
public record CorrelationEstimate(
        Correlation.ByCategory correlation, Value within, Value across, Uncategorised uncategorised, boolean possible) {

    public record Value(double value, Source source) {}

    /** How products without a category are treated. */
    public enum Uncategorised {
        /** There are none, or the two correlations are equal. */
        NO_MATTER,
        /** Each is a category of its own. */
        APART,
        /** No product has a category, so all form one. */
        TOGETHER
    }
}
