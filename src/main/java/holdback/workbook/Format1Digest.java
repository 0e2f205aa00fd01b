package holdback.workbook;

import holdback.model.Assortment;
import holdback.model.Budget;
import holdback.model.Correlation;
import holdback.model.Demand;
import holdback.model.Distribution;
import holdback.model.LotSizes;
import holdback.model.PlanRequest;
import holdback.model.Product;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.model.SupplyTerms;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The digest in results saved by the first release, which covered a fixed list of fields. Neither the list nor the
 * arithmetic may change.
 */
final class Format1Digest {
    /** The fields that the first release had, under their present names. A new field does not belong here. */
    private static final Map<Class<?>, Set<String>> FIELDS = Map.ofEntries(
            Map.entry(PlanRequest.class, Set.of("assortment", "stage")),
            Map.entry(Stage.FirstOrder.class, Set.of("myOrder")),
            Map.entry(Stage.SecondOrder.class, Set.of("signals")),
            Map.entry(Signals.class, Set.of("ordered", "signal")),
            Map.entry(
                    Assortment.class,
                    Set.of(
                            "products",
                            "budgets",
                            "forecastCorrelation",
                            "demandCorrelation",
                            "distribution",
                            "rounded")),
            Map.entry(Budget.class, Set.of("group", "amount")),
            Map.entry(Correlation.Matrix.class, Set.of("values")),
            Map.entry(Correlation.ByCategory.class, Set.of("category", "within", "across")),
            Map.entry(Product.class, Set.of("sku", "name", "category", "demand", "economics", "terms", "budget")),
            Map.entry(Demand.class, Set.of("forecast", "forecastSd", "demandSd", "signalSd")),
            Map.entry(UnitEconomics.class, Set.of("price", "firstCost", "secondCost", "salvage", "shortagePenalty")),
            Map.entry(SupplyTerms.class, Set.of("onHand", "minFirst", "maxFirst", "maxSecond", "lots")),
            Map.entry(LotSizes.class, Set.of("pack", "least")));

    private static final List<Distribution> DISTRIBUTIONS = List.of(Distribution.NORMAL, Distribution.LOGNORMAL);

    private long hash;

    private Format1Digest() {}

    /** Empty if the request holds an input that the first release did not have, and so cannot have planned from. */
    static Optional<String> of(PlanRequest request) {
        if (!holdsOnly(FIELDS, request)) {
            return Optional.empty();
        }
        Format1Digest digest = new Format1Digest();
        Assortment assortment = request.assortment();
        assortment.products().forEach(digest::add);
        digest.add(assortment.amounts());
        digest.add(DISTRIBUTIONS.indexOf(assortment.distribution()), assortment.rounded() ? 0 : 1);
        digest.add(assortment.forecastCorrelation());
        digest.add(assortment.demandCorrelation());
        if (request.stage() instanceof Stage.FirstOrder first) {
            first.myOrder().ifPresent(digest::add);
        } else if (request.stage() instanceof Stage.SecondOrder second) {
            digest.add(second.signals().ordered());
            digest.add(second.signals().signal());
        }
        return Optional.of("#" + Long.toHexString(digest.hash));
    }

    /** Whether each record within this value is a listed one, and each of its fields is listed or absent. */
    static boolean holdsOnly(Map<Class<?>, Set<String>> listed, Object value) {
        if (!(value instanceof Record record)) {
            return RecordField.elements(value).orElse(List.of()).stream()
                    .allMatch(element -> holdsOnly(listed, element));
        }
        Set<String> names = listed.get(record.getClass());
        return names != null
                && RecordField.of(record).stream()
                        .allMatch(field -> names.contains(field.name())
                                ? holdsOnly(listed, field.valueIn(record))
                                : RecordField.isAbsent(field.valueIn(record)));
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
        } else if (correlation instanceof Correlation.ByCategory byCategory) {
            add(byCategory.within());
            add(byCategory.across());
        }
    }

    private void add(double... values) {
        for (double value : values) {
            hash = (hash + Double.doubleToLongBits(value) + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
    }
}
