package holdback.model;

import java.util.List;
import java.util.OptionalInt;

/**
 * What has been sold and bought so far.
 *
 * @param week today is the end of this week; empty without a calendar
 * @param products in the assortment's order
 */
public record SeasonToDate(OptionalInt week, List<Position> products) {
    /** Shares of a sales curve that differ by less than this are equal but for floating point. */
    public static final double ROUNDING = 1e-9;

    /**
     * The sales of a stretch of the season: a week, or all the Early Sales.
     *
     * @param share of the sales curve
     * @param soldOut whether the stock ran out, so that demand was at least {@code sold}
     */
    public record Stretch(double share, double sold, boolean soldOut) {}

    /** Goods that are on order, and on sale from {@code week}. */
    public record Delivery(int week, double units) {}

    /**
     * Where one product stands.
     *
     * @param stretches in order; none for a product of whose sales nothing is known
     * @param stock in hand today
     * @param paid the cost of all its orders so far
     */
    public record Position(List<Stretch> stretches, double stock, List<Delivery> onOrder, double paid) {
        public double sold() {
            return Math.max(0, stretches.stream().mapToDouble(Stretch::sold).sum());
        }

        /** The share of the sales curve that has passed. */
        public double gone() {
            return Math.min(1, stretches.stream().mapToDouble(Stretch::share).sum());
        }

        public double unitsOnOrder() {
            return onOrder.stream().mapToDouble(Delivery::units).sum();
        }

        public boolean hasSoldOut() {
            return stretches.stream().anyMatch(Stretch::soldOut);
        }
    }
}
