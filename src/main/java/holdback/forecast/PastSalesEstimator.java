package holdback.forecast;

import holdback.model.SalesCurve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fits sales = a product's level times its week's share, on the weeks that had stock throughout. That gives the curve, and
 * the demand of the weeks that sold out.
 */
final class PastSalesEstimator {
    /** Levels and shares are fitted in turn, which settles long before this. */
    private static final int ROUNDS = 20;

    /** A category's curve is shrunk toward the whole range's, which counts as this many of its products. */
    private static final double SHRINKAGE_PRODUCTS = 20;

    /** Sales stop dead if the week before the last sale kept this share of the rate so far... */
    private static final double LEAST_PACE = 0.7;

    /** ...and at that pace the weeks of nothing, two at least, would have sold this many units. */
    private static final double LEAST_UNITS_MISSED = 20;

    /** One product's demand by week, where {@code seen} marks the weeks in which it was what was sold. */
    record Weeks(double forecast, double[] demand, boolean[] seen, SalesCurve curve) {}

    private PastSalesEstimator() {}

    /** Empty if nothing was sold. */
    static Optional<PastSalesEstimate> estimate(
            List<PastSales> past, DistributionFamily family, EstimationSettings settings) {
        if (past.stream()
                .flatMapToDouble(product -> Arrays.stream(product.units()))
                .noneMatch(units -> units > 0)) {
            return Optional.empty();
        }
        int weeks = past.get(0).units().length;
        SalesCurve raw = fit(past.stream()
                .map(product -> weeks(product, afterLastSale(product.units()), SalesCurve.flat(weeks)))
                .toList());
        List<boolean[]> soldOut = past.stream()
                .map(product -> product.soldOut().orElseGet(() -> stopsDead(product.units(), raw)))
                .toList();
        IntFunction<Weeks> roughly = i -> weeks(past.get(i), soldOut.get(i), raw);
        SalesCurve curve = fit(IntStream.range(0, past.size()).mapToObj(roughly).toList());
        Map<String, SalesCurve> byCategory = new HashMap<>();
        IntStream.range(0, past.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> past.get(i).category(),
                        Collectors.mapping(i -> weeks(past.get(i), soldOut.get(i), curve), Collectors.toList())))
                .forEach((category, members) -> byCategory.put(category, shrunk(members, curve)));
        byCategory.remove("");
        List<Weeks> filled = IntStream.range(0, past.size())
                .mapToObj(i -> weeks(
                        past.get(i),
                        soldOut.get(i),
                        byCategory.getOrDefault(past.get(i).category(), curve)))
                .toList();
        List<Integer> ranOut = IntStream.range(0, past.size())
                .filter(i -> IntStream.range(0, weeks).anyMatch(k -> soldOut.get(i)[k]))
                .boxed()
                .toList();
        int forecasts = Double.isNaN(past.get(0).forecast()) ? 0 : past.size();
        return Optional.of(new PastSalesEstimate(
                curve,
                byCategory,
                forecasts < HistoryFit.LEAST_ROWS
                        ? List.of()
                        : new ReadEstimator(filled, family, settings.revealedShare()).byWeek(),
                IntStream.range(0, forecasts)
                        .mapToObj(i -> new PastProduct(
                                past.get(i).season(),
                                past.get(i).category(),
                                past.get(i).forecast(),
                                Double.NaN,
                                Math.max(
                                        0, Arrays.stream(filled.get(i).demand()).sum())))
                        .toList(),
                past.size(),
                ranOut.size(),
                ranOut.stream().filter(i -> past.get(i).soldOut().isEmpty()).toList()));
    }

    /** A week that is not seen gets its share of the product's level, and at least what it sold. */
    private static Weeks weeks(PastSales product, boolean[] soldOut, SalesCurve curve) {
        double[] units = product.units();
        boolean[] seen = new boolean[units.length];
        IntStream.range(0, units.length).forEach(k -> seen[k] = !soldOut[k] && !Double.isNaN(units[k]));
        double[] sold =
                Arrays.stream(units).map(each -> Double.isNaN(each) ? 0 : each).toArray();
        double level = level(sold, k -> seen[k] || sold[k] > 0, curve);
        double least = Math.max(level, level(sold, k -> seen[k], curve));
        return new Weeks(
                product.forecast(),
                IntStream.range(0, units.length)
                        .mapToDouble(k -> seen[k] ? sold[k] : Math.max(sold[k], least * curve.share(k + 1)))
                        .toArray(),
                seen,
                curve);
    }

    private static double level(double[] units, IntPredicate counted, SalesCurve curve) {
        double sum = 0;
        double share = 0;
        for (int k = 0; k < units.length; k++) {
            sum += counted.test(k) ? units[k] : 0;
            share += counted.test(k) ? curve.share(k + 1) : 0;
        }
        return share > 0 ? Math.max(0, sum / share) : 0;
    }

    /** A week that no product saw repeats the one before it. */
    private static SalesCurve fit(List<Weeks> products) {
        SalesCurve curve = products.get(0).curve();
        for (int round = 0; round < ROUNDS; round++) {
            double[] units = new double[curve.weeks()];
            double[] levels = new double[curve.weeks()];
            for (Weeks product : products) {
                double level = level(product.demand(), k -> product.seen()[k], curve);
                for (int k = 0; k < units.length; k++) {
                    units[k] += product.seen()[k] ? product.demand()[k] : 0;
                    levels[k] += product.seen()[k] ? level : 0;
                }
            }
            for (int k = 0; k < units.length; k++) {
                units[k] = levels[k] > 0 ? Math.max(0, units[k] / levels[k]) : k > 0 ? units[k - 1] : curve.share(1);
            }
            curve = Arrays.stream(units).sum() > 0 ? SalesCurve.of(units) : curve;
        }
        return curve;
    }

    private static SalesCurve shrunk(List<Weeks> members, SalesCurve whole) {
        SalesCurve own = fit(members);
        return SalesCurve.of(IntStream.rangeClosed(1, whole.weeks())
                .mapToDouble(week -> members.size() * own.share(week) + SHRINKAGE_PRODUCTS * whole.share(week))
                .toArray());
    }

    private static int lastSale(double[] units) {
        return IntStream.range(0, units.length).filter(k -> units[k] > 0).max().orElse(0);
    }

    private static boolean[] afterLastSale(double[] units) {
        boolean[] after = new boolean[units.length];
        Arrays.fill(after, lastSale(units) + 1, units.length, true);
        return after;
    }

    /** Without its stock, a product is taken to have sold out if it sold at full pace, and then nothing to the season's end. */
    private static boolean[] stopsDead(double[] units, SalesCurve curve) {
        boolean[] soldOut = new boolean[units.length];
        int last = lastSale(units);
        int[] silent = IntStream.range(last + 1, units.length)
                .filter(k -> !Double.isNaN(units[k]))
                .toArray();
        double pace = level(units, k -> k == last - 1, curve);
        if (silent.length > 1
                && IntStream.range(0, last).allMatch(k -> units[k] > 0 || curve.share(k + 1) == 0)
                && pace >= LEAST_PACE * level(units, k -> k < last, curve)
                && pace
                                * Arrays.stream(silent)
                                        .mapToDouble(k -> curve.share(k + 1))
                                        .sum()
                        >= LEAST_UNITS_MISSED) {
            Arrays.fill(soldOut, last, units.length, true);
        }
        return soldOut;
    }
}
