package holdback.model;

/** The shape of demand. */
public enum Distribution {
    NORMAL,
    LOGNORMAL
}
