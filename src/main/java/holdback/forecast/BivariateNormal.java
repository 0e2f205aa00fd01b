package holdback.forecast;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The bivariate normal distribution through Owen's T function, good to about 1e-10 up to a correlation of 1. */
final class BivariateNormal {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(10, 0, 1);

    /** Stands in for a limit of exactly zero, where Owen's formula divides by it. */
    private static final double NEAR_ZERO = 1e-13;

    private BivariateNormal() {}

    /** P(A &lt; a, B &lt; b) at correlation {@code rho}; {@code rhoComplement} is sqrt(1 - rho²), known more exactly. */
    static double below(double a, double b, double rho, double rhoComplement) {
        if (Math.max(Math.abs(a), Math.abs(b)) >= Normal.TAIL_CUTOFF) {
            return Normal.below(Math.min(a, b));
        }
        double h = a == 0 ? NEAR_ZERO : a;
        double k = b == 0 ? NEAR_ZERO : b;
        double halves = (Normal.below(h) + Normal.below(k) - (h * k < 0 ? 1 : 0)) / 2;
        return halves - owen(h, (k - rho * h) / (h * rhoComplement)) - owen(k, (h - rho * k) / (k * rhoComplement));
    }

    private static double owen(double h, double slope) {
        double a = Math.abs(slope);
        if (a <= 1) {
            return integral(h, slope);
        }
        double near = Normal.above(Math.abs(h));
        double far = Normal.above(Math.abs(h) * a);
        return Math.copySign((near + far) / 2 - near * far - integral(h * a, 1 / a), slope);
    }

    private static double integral(double h, double slope) {
        if (Math.abs(h) >= Normal.TAIL_CUTOFF) {
            return 0;
        }
        double sum = 0;
        for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
            double x = slope * RULE.getPoint(node);
            sum += RULE.getWeight(node) * Math.exp(-h * h * (1 + x * x) / 2) / (1 + x * x);
        }
        return sum * slope / (2 * Math.PI);
    }
}
