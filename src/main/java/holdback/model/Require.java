package holdback.model;

/** Guards for the records. The workbook reader explains bad input long before it reaches them. */
final class Require {
    private Require() {}

    static void that(boolean holds, String what, double value) {
        if (!holds) {
            throw new IllegalArgumentException(what + " cannot be " + value);
        }
    }

    static void amount(String what, double value) {
        that(value >= 0 && Double.isFinite(value), what, value);
    }
}
