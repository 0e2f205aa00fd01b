package holdback.forecast;

import holdback.model.Correlation;
import java.util.Arrays;

/**
 * The update when a forecast's error is a common factor, plus a factor for its category, plus its own part, and the
 * noises are independent. The signals first estimate the factors and then each product's own part, which is Woodbury's
 * identity applied twice: time and memory are linear in the products.
 */
final class FactorBayesianUpdate implements BayesianUpdate {
    /** The least share of a signal's variance that is its own, so that perfect signals can be weighed. */
    private static final double LEAST_OWN_SHARE = 1e-12;

    private final Correlation.ByCategory byCategory;
    private final int[] category;
    private final double[] forecastSd;
    private final double[] luckSd;
    private final double[] ownSignalSd;
    private final double[] ownGain;
    private final double[] evidenceWeight;
    private final double[] categoryVariance;

    /** For each category's factor, the posterior variance over the prior, given the common factor. */
    private final double[] varianceRatio;

    /** The posterior variance of the common factor. */
    private final double commonVariance;

    /** An infinite signal SD marks a product without a signal. {@code luckSd} adds to the own part of an error. */
    FactorBayesianUpdate(double[] forecastSd, Correlation.ByCategory byCategory, double[] luckSd, double[] signalSd) {
        this.luckSd = luckSd;
        this.byCategory = byCategory;
        this.category = byCategory.category();
        this.forecastSd = forecastSd;
        ownSignalSd = new double[forecastSd.length];
        ownGain = new double[forecastSd.length];
        evidenceWeight = new double[forecastSd.length];
        double[] precision = new double[byCategory.within().length];
        for (int i = 0; i < forecastSd.length; i++) {
            if (forecastSd[i] + luckSd[i] > 0 && Double.isFinite(signalSd[i])) {
                double least = LEAST_OWN_SHARE * forecastSd[i] * forecastSd[i];
                double variance = Math.max(ownVariance(i) + signalSd[i] * signalSd[i], least);
                ownSignalSd[i] = Math.sqrt(variance);
                ownGain[i] = ownVariance(i) / variance;
                evidenceWeight[i] = forecastSd[i] / variance;
                precision[category[i]] += forecastSd[i] * evidenceWeight[i];
            }
        }
        categoryVariance = Arrays.stream(byCategory.within())
                .map(within -> within - byCategory.across())
                .toArray();
        varianceRatio = new double[precision.length];
        Arrays.setAll(varianceRatio, c -> 1 / (1 + categoryVariance[c] * precision[c]));
        commonVariance = byCategory.across() / (1 + byCategory.across() * Matrices.dot(precision, varianceRatio));
    }

    @Override
    public int dimension() {
        return 1 + categoryVariance.length + forecastSd.length;
    }

    @Override
    public void draw(double[] normals, double[] shift) {
        double[] shared = CorrelatedNormals.sharedParts(byCategory, normals);
        int own = 1 + shared.length;
        for (int i = 0; i < shift.length; i++) {
            shift[i] = forecastSd[i] * shared[category[i]] + ownSignalSd[i] * normals[own + i];
        }
        applyGain(shift);
    }

    @Override
    public double[] gain(double[] innovation) {
        double[] shift = innovation.clone();
        applyGain(shift);
        return shift;
    }

    @Override
    public double[] covarianceWith(double[] weights) {
        double[] exposure = new double[categoryVariance.length];
        for (int i = 0; i < weights.length; i++) {
            exposure[category[i]] += forecastSd[i] * weights[i];
        }
        double common = byCategory.across() * Arrays.stream(exposure).sum();
        double[] product = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            double shared = common + categoryVariance[category[i]] * exposure[category[i]];
            product[i] = forecastSd[i] * shared + ownVariance(i) * weights[i];
        }
        applyGain(product);
        return product;
    }

    @Override
    public double posteriorVariance(int i) {
        double ratio = varianceRatio[category[i]];
        double shared = (categoryVariance[category[i]] + commonVariance * ratio) * ratio;
        double kept = 1 - ownGain[i];
        return kept * (forecastSd[i] * forecastSd[i] * kept * shared + ownVariance(i));
    }

    /** Replaces innovations by the shifts that they cause. */
    private void applyGain(double[] values) {
        double[] evidence = new double[categoryVariance.length];
        for (int i = 0; i < values.length; i++) {
            evidence[category[i]] += evidenceWeight[i] * values[i];
        }
        double common = commonVariance * Matrices.dot(evidence, varianceRatio);
        double[] shared = new double[evidence.length];
        Arrays.setAll(shared, c -> (common + categoryVariance[c] * evidence[c]) * varianceRatio[c]);
        for (int i = 0; i < values.length; i++) {
            double explained = forecastSd[i] * shared[category[i]];
            values[i] = explained + ownGain[i] * (values[i] - explained);
        }
    }

    private double ownVariance(int i) {
        return forecastSd[i] * forecastSd[i] * (1 - byCategory.within()[category[i]]) + luckSd[i] * luckSd[i];
    }
}
