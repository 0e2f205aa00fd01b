package holdback.workbook.read;

import holdback.model.Assortment;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import java.util.Arrays;

/** A digest of all that a plan depends on, to tell whether a saved result asks anything new. */
final class RequestDigest {
    private long hash;

    private RequestDigest() {}

    static String of(PlanRequest request) {
        RequestDigest digest = new RequestDigest();
        Assortment assortment = request.assortment();
        assortment.products().forEach(digest::add);
        digest.add(assortment.amounts());
        digest.add(assortment.distribution() == Distribution.NORMAL ? 0 : 1, assortment.rounded() ? 0 : 1);
        digest.add(assortment.forecastCorrelation());
        digest.add(assortment.demandCorrelation());
        request.myOrder().ifPresent(digest::add);
        request.signals().ifPresent(signals -> {
            digest.add(signals.ordered());
            digest.add(signals.signal());
        });
        return "#" + Long.toHexString(digest.hash);
    }

    private void add(Product product) {
        Demand demand = product.demand();
        UnitEconomics economics = product.economics();
        SupplyTerms terms = product.terms();
        add(
                product.sku().hashCode(),
                product.name().hashCode(),
                product.category().hashCode(),
                product.budget());
        add(demand.forecast(), demand.forecastSd(), demand.demandSd(), demand.signalSd());
        add(
                economics.price(),
                economics.firstCost(),
                economics.secondCost(),
                economics.salvage(),
                economics.shortagePenalty());
        add(
                terms.onHand(),
                terms.minFirst(),
                terms.maxFirst(),
                terms.maxSecond(),
                terms.lots().pack(),
                terms.lots().least());
    }

    private void add(Correlation correlation) {
        if (correlation instanceof Correlation.Matrix matrix) {
            Arrays.stream(matrix.values()).forEach(this::add);
        } else if (correlation instanceof Correlation.ByCategory layers) {
            add(layers.within());
            add(layers.across());
        }
    }

    private void add(double... values) {
        for (double value : values) {
            hash = (hash + Double.doubleToLongBits(value) + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
    }
}
