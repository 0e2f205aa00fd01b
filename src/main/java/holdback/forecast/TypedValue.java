package holdback.forecast;

/** A quantity as the planner gave it. An unreadable one is not a blank: no estimate takes its place. */
public record TypedValue(Kind kind, double value) {
    public static final TypedValue BLANK = new TypedValue(Kind.BLANK, Double.NaN);
    public static final TypedValue UNREADABLE = new TypedValue(Kind.UNREADABLE, Double.NaN);

    public enum Kind {
        UNITS,
        SHARE_OF_FORECAST,
        BLANK,
        UNREADABLE
    }

    public static TypedValue units(double units) {
        return new TypedValue(Kind.UNITS, units);
    }

    public static TypedValue share(double share) {
        return new TypedValue(Kind.SHARE_OF_FORECAST, share);
    }

    boolean isGiven() {
        return kind == Kind.UNITS || kind == Kind.SHARE_OF_FORECAST;
    }

    boolean isBlank() {
        return kind == Kind.BLANK;
    }

    double inUnits(double forecast) {
        return kind == Kind.SHARE_OF_FORECAST ? value * forecast : value;
    }
}
