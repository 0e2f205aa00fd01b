package holdback.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * The weeks of the season. An order placed at the end of week t, with lead time L, is on sale from week t + L + 1.
 *
 * @param timings one for each product
 * @param reorderWeek how many weeks of sales are seen before the reorder; empty if the best is to be chosen
 * @param pastReads what past sales show of a read at the end of each week from 1, for a total SD of 1; or none
 */
public record SeasonCalendar(List<Timing> timings, OptionalInt reorderWeek, List<ReadQuality> pastReads) {
    /**
     * One product's season.
     *
     * @param leadTime in weeks
     * @param readsLikePast whether its SDs are estimates, so that past sales say how far to trust its own
     */
    public record Timing(SalesCurve curve, int leadTime, boolean readsLikePast) {
        /** The last week at whose end a reorder still lands in time to sell; below 1 if there is none in the season. */
        public int lastUsefulWeek() {
            return curve.lastSellingWeek() - leadTime - 1;
        }

        /** Of the demand to come after this week, the share that passes while an order placed then is on its way. */
        public double waitShare(int week) {
            return curve.passedBetween(week, week + leadTime);
        }

        /** The stock and deliveries of a product that stands so at the end of week {@code today}. */
        Supply supply(int today, SeasonToDate.Position position) {
            TreeMap<Double, Double> arriving = new TreeMap<>(Map.of(waitShare(today), 0.0));
            arriving.put(1.0, 0.0);
            position.onOrder()
                    .forEach(delivery -> arriving.merge(
                            curve.passedBetween(today, delivery.week() - 1), delivery.units(), Double::sum));
            double units = position.stock() + arriving.getOrDefault(0.0, 0.0);
            arriving.remove(0.0);
            double[] passed =
                    arriving.keySet().stream().mapToDouble(share -> share).toArray();
            double[] arrived = new double[passed.length];
            for (int k = 0; k < passed.length; k++) {
                arrived[k] = units;
                units += arriving.getOrDefault(passed[k], 0.0);
            }
            return new Supply.Staged(
                    passed, arrived, arriving.headMap(waitShare(today), true).size(), units);
        }
    }

    public int weeks() {
        return timings.get(0).curve().weeks();
    }

    public Timing timing(int product) {
        return timings.get(product);
    }

    /** What the product's sales up to the end of this week tell. */
    public ReadQuality read(int product, Demand demand, int week) {
        Timing timing = timing(product);
        double gone = timing.curve().through(week);
        return timing.readsLikePast() && week >= 1 && week <= pastReads.size() && gone > 0
                ? pastReads.get(week - 1).scaled(demand.totalSd())
                : ReadQuality.of(demand, gone);
    }

    public SeasonCalendar reorderingIn(int week) {
        return new SeasonCalendar(timings, OptionalInt.of(week), pastReads);
    }

    /** With every lead time cut by this many weeks, or to none. */
    public SeasonCalendar fasterBy(int weeks) {
        return new SeasonCalendar(
                timings.stream()
                        .map(each ->
                                new Timing(each.curve(), Math.max(0, each.leadTime() - weeks), each.readsLikePast()))
                        .toList(),
                reorderWeek,
                pastReads);
    }
}
