package holdback.forecast;

import holdback.model.Correlation;
import holdback.model.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Builds evidence for tests, with the settings' documented defaults. */
final class EvidenceBuilder {
    final List<ProductEvidence> products = new ArrayList<>();
    final List<PastProduct> history = new ArrayList<>();
    Optional<Correlation> matrix = Optional.empty();
    Distribution distribution = Distribution.NORMAL;
    OptionalDouble typicalError = OptionalDouble.empty();
    OptionalDouble within = OptionalDouble.empty();
    OptionalDouble across = OptionalDouble.empty();
    double revealedShare = 0.7;
    boolean correctBias;

    /** A product with no SD typed. */
    EvidenceBuilder product(String category, TypedValue forecast, Double... opinions) {
        ProductEvidence.Sd blank = ProductEvidence.Sd.of(TypedValue.BLANK);
        products.add(new ProductEvidence(category, forecast, List.of(opinions), blank, blank, TypedValue.BLANK));
        return this;
    }

    EvidenceBuilder typed(double forecast, TypedValue forecastSd, TypedValue demandSd) {
        products.add(new ProductEvidence(
                "",
                TypedValue.units(forecast),
                List.of(),
                ProductEvidence.Sd.of(forecastSd),
                ProductEvidence.Sd.of(demandSd),
                TypedValue.BLANK));
        return this;
    }

    /** Rows forecast at 1,000 that sold 700 and 900 by turns: a mean ratio of 0.8, give or take 0.1. */
    EvidenceBuilder season(String season, int rows) {
        for (int row = 0; row < rows; row++) {
            history.add(new PastProduct(season, "coats", 1000, Double.NaN, row % 2 == 0 ? 700 : 900));
        }
        return this;
    }

    /**
     * Forty rows forecast at 1,000. Actual is 800 +- 120 +- 90 and signal 400 +- 120 +- 50, with the first term shared
     * and the others orthogonal: Forecast, Demand and Signal SD are as 12 to 9 to 5.
     */
    EvidenceBuilder seasonWithSignals() {
        for (int row = 0; row < 40; row++) {
            double shared = (row & 1) == 0 ? 120 : -120;
            history.add(new PastProduct(
                    "",
                    "coats",
                    1000,
                    400 + shared + ((row & 2) == 0 ? 50 : -50),
                    800 + shared + ((row & 4) == 0 ? 90 : -90)));
        }
        return this;
    }

    DemandEstimate estimate() {
        return DemandEstimator.estimate(new DemandEvidence(
                products,
                history,
                Optional.empty(),
                matrix,
                Optional.empty(),
                distribution,
                new EstimationSettings(typicalError, revealedShare, 2, 0.15, within, across, correctBias)));
    }

    ProductEstimate estimate(int product) {
        return estimate().products().get(product);
    }
}
