package holdback.model;

/** Stock and supplier terms of one product, in units. A missing cap is infinite. */
public record SupplyTerms(double onHand, double minFirst, double maxFirst, double maxSecond, LotSizes lots) {
    public static final SupplyTerms NONE =
            new SupplyTerms(0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, LotSizes.UNITS);

    public SupplyTerms {
        Require.amount("on hand", onHand);
        Require.amount("min first order", minFirst);
        Require.that(maxFirst >= minFirst, "max first order", maxFirst);
        Require.that(maxSecond >= 0, "max second order", maxSecond);
    }

    /** The least that the first order can be. */
    public double commitment(boolean rounded) {
        return rounded ? lots.atLeast(minFirst) : minFirst;
    }
}
