package holdback.forecast;

/**
 * One product's signal, on the scale of season demand. Each figure is NaN where there is none.
 *
 * @param signal the one to plan on, after any correction for bias
 * @param uncorrected the one typed, or else that from early sales
 * @param conflicting whether the typed signal and the early sales disagree
 */
public record SignalEstimate(double signal, double uncorrected, double fromEarlySales, boolean conflicting, Fit fit) {
    /** How the signal compares with what was expected of it. */
    public enum Fit {
        PLAUSIBLE,
        /** It is 0, which a lognormal signal cannot be. */
        IMPOSSIBLE_ZERO,
        FAR_OFF
    }
}
