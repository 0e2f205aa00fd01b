package holdback.model;

/** The orders that a supplier accepts: nothing, or a multiple of the pack from {@code least} up. */
public record LotSizes(double pack, double least) {
    public static final LotSizes UNITS = new LotSizes(1, 1);

    /** In packs: keeps a quantity that is a multiple but for floating point from moving a whole pack. */
    private static final double SLACK = 1e-9;

    public LotSizes {
        Require.that(pack >= 1 && Double.isFinite(pack), "case pack", pack);
        Require.that(least >= pack && least % pack == 0, "least order", least);
    }

    public static LotSizes of(double pack, double moq) {
        return new LotSizes(pack, pack * Math.max(1, Math.ceil(moq / pack - SLACK)));
    }

    /** The largest acceptable order that is not above {@code units}. */
    public double atMost(double units) {
        double whole = pack * Math.floor(units / pack + SLACK);
        return whole < least ? 0 : whole;
    }

    /** The smallest acceptable order that is not below {@code units}. */
    public double atLeast(double units) {
        return units <= SLACK ? 0 : Math.max(least, pack * Math.ceil(units / pack - SLACK));
    }
}
