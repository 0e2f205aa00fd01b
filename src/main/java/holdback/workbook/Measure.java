package holdback.workbook;

/** What a column or a setting holds, which decides how it is read, checked and formatted. */
public enum Measure {
    TEXT,
    /** A quantity, 0 or more. */
    UNITS,
    /** A quantity for which a dash could mean either zero or none. */
    LIMIT,
    /** A quantity after returns, which may be below zero. */
    NET_UNITS,
    /** A standard deviation: units, or a percentage of the forecast. */
    SPREAD,
    /** An amount, 0 or more. */
    MONEY,
    SIGNED_MONEY,
    /** From 0 to 1, or a percentage. */
    SHARE,
    /** From -1 to 1. */
    CORRELATION,
    /** A plain number, 0 or more. */
    FACTOR,
    /** A plain number of either sign. */
    COVARIANCE;

    public boolean isMoney() {
        return this == MONEY || this == SIGNED_MONEY;
    }

    public boolean isSigned() {
        return this == NET_UNITS || this == SIGNED_MONEY || this == CORRELATION || this == COVARIANCE;
    }

    public boolean takesPercent() {
        return this == SPREAD || this == SHARE || this == CORRELATION;
    }
}
