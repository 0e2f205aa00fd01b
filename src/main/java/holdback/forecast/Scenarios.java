package holdback.forecast;

/**
 * Equally likely outcomes of the signals for some products, in rising order of their total. Arrays are indexed by
 * scenario and then product.
 *
 * @param z what the signals reveal of each product, as a standard normal
 * @param demandFactor what a target stock is linear in: z itself, or exp(learnedSd * z) for lognormal demand
 */
public record Scenarios(float[][] z, float[][] demandFactor) {
    public int count() {
        return z.length;
    }

    /** The level that belongs to a z. */
    public static float demandFactor(DemandDistribution distribution, float z) {
        return distribution.logarithmic() ? (float) Math.exp(distribution.updateSd() * z) : z;
    }
}
