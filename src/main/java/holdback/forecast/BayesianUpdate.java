package holdback.forecast;

/**
 * The Bayesian update of mean demand by the signals, on scores. With prior covariance D and signal noise N, the gain is
 * K = D(D + N)⁻¹, and the updated forecasts have covariance V = KD. These are Serel (2012), equations (1) to (3), in a
 * form that inverts neither D nor N.
 */
interface BayesianUpdate {
    /** How many standard normals {@link #draw} takes. The first ones matter most. */
    int dimension();

    /** Turns standard normals into one draw of the forecasts' shift, whose covariance is V. */
    void draw(double[] normals, double[] shift);

    /** The shift of the forecasts for these innovations (each signal less its expectation). */
    double[] gain(double[] innovation);

    /** V times the weights. */
    double[] covarianceWith(double[] weights);

    /** The variance of a product's mean demand given the signals: the diagonal of D - V, the paper's (2). */
    double posteriorVariance(int product);
}
