package holdback.forecast;

import holdback.model.Demand;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** Estimates a product's SDs from the first source that has anything to say of it. */
final class SdEstimator {
    record Estimate(Demand demand, ProductEstimate.Basis basis) {
        Estimate(Demand demand, Source source, int count) {
            this(demand, new ProductEstimate.Basis(source, count));
        }
    }

    private final EstimationSettings settings;
    private final Optional<HistoryFit> history;

    SdEstimator(EstimationSettings settings, Optional<HistoryFit> history) {
        this.settings = settings;
        this.history = history;
    }

    /** Sources are tried from the most specific: this product, its category, all products. */
    Optional<Estimate> estimate(ProductEvidence product, double forecast) {
        return fromCommittee(product, forecast)
                .or(() -> fromHistory(product, forecast))
                .or(() -> fromTypicalError(product, forecast));
    }

    /** The total SD is a multiple of the sample SD of the opinions, and at least a share of the forecast. */
    private Optional<Estimate> fromCommittee(ProductEvidence product, double forecast) {
        double[] opinions =
                product.opinions().stream().mapToDouble(units -> units).toArray();
        if (opinions.length < 2) {
            return Optional.empty();
        }
        double spread = settings.committeeMultiple() * Math.sqrt(StatUtils.variance(opinions));
        double floor = settings.committeeFloor() * forecast;
        return Optional.of(new Estimate(
                split(product.category(), forecast, Math.max(spread, floor)),
                spread >= floor ? Source.COMMITTEE : Source.COMMITTEE_FLOOR,
                opinions.length));
    }

    private Optional<Estimate> fromHistory(ProductEvidence product, double forecast) {
        return history.map(fit ->
                new Estimate(fit.demand(product.category(), forecast), Source.HISTORY, fit.rows(product.category())));
    }

    private Optional<Estimate> fromTypicalError(ProductEvidence product, double forecast) {
        return settings.typicalError().stream()
                .mapToObj(error ->
                        new Estimate(split(product.category(), forecast, error * forecast), Source.TYPICAL_ERROR, 0))
                .findFirst();
    }

    /** Splits a total SD in the proportions that past signals show, or else by the revealed share of its variance. */
    private Demand split(String category, double forecast, double totalSd) {
        double revealed = settings.revealedShare();
        Demand shape = history.filter(HistoryFit::hasSignals)
                .map(fit -> fit.demand(category, 1))
                .filter(demand -> demand.totalSd() > 0)
                .orElse(new Demand(1, Math.sqrt(revealed), Math.sqrt(1 - revealed), Math.sqrt(1 - revealed)));
        double scale = totalSd / shape.totalSd();
        return new Demand(forecast, scale * shape.forecastSd(), scale * shape.demandSd(), scale * shape.signalSd());
    }
}
