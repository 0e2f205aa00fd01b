package holdback.forecast;

/**
 * What the planner typed about one product's early demand. Each figure is NaN where there is none.
 *
 * @param signal on the scale of the whole season
 * @param seasonShare the share of a season's sales that is usually in when {@code earlySales} were counted
 */
public record SignalEvidence(double signal, double earlySales, double seasonShare) {
    public static final SignalEvidence NONE = new SignalEvidence(Double.NaN, Double.NaN, Double.NaN);
}
