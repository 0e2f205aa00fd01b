package holdback.forecast;

/**
 * Equally likely outcomes of the signals for some products, in rising order of their weighted total. Arrays are indexed
 * by scenario and then product.
 *
 * @param z what the signals reveal of each product, as a standard normal
 * @param demandFactor the {@link DemandDistribution#demandFactor} of each z
 */
public record Scenarios(float[][] z, float[][] demandFactor) {
    public int count() {
        return z.length;
    }
}
