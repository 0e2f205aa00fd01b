package holdback.model;

/** The first order as placed, and each product's signal on the scale of season demand (NaN where it has none). */
public record Signals(double[] ordered, double[] signal) {
    /** A lognormal signal cannot be zero, so zero is read as half a unit, or a hundredth of a tiny forecast. */
    public static double smallestLognormal(double forecast) {
        return Math.min(0.5, forecast / 100);
    }
}
