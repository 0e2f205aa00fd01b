package holdback.forecast;

/** What signals teach: the gain K = D(D + N)⁻¹ and the covariance V = KD of the updated forecasts, on scores. */
interface BayesianUpdate {
    /** How many standard normals {@link #draw} takes. The first ones matter most. */
    int dimension();

    /** Turns standard normals into one draw of the forecasts' shift, whose covariance is V. */
    void draw(double[] normals, double[] shift);

    /** The shift of the forecasts for these surprises (signal less its expectation). */
    double[] gain(double[] innovation);

    /** V times the weights. */
    double[] covarianceWith(double[] weights);

    /** The variance of a product's mean demand that the signals leave: the diagonal of D - V. */
    double posteriorVariance(int product);
}
