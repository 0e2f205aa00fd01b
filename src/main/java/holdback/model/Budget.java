package holdback.model;

/** Money at cost for both orders of a group of products; infinite when unlimited. The main budget has no name. */
public record Budget(String group, double amount) {
    public Budget {
        Require.that(amount >= 0, "budget", amount);
    }

    public static Budget main(double amount) {
        return new Budget("", amount);
    }
}
