package holdback.workbook.read;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** One product's sales and closing stock for each week, added up from any number of rows. */
final class WeekTotals {
    /** The stock in the rows of a week's latest day: that of the last of them, and their sum. */
    private record Count(int day, double last, double sum) {}

    private final double[] units;
    private final Map<Integer, Count> counts = new HashMap<>();

    WeekTotals(int weeks) {
        units = new double[weeks];
    }

    void add(int week, WeeklyRows.Sale sale) {
        units[week - 1] += sale.units();
        count(week, sale.when().value(), sale.stock());
    }

    /** Stock that is NaN was not counted. */
    void count(int week, int day, double stock) {
        if (!Double.isNaN(stock)) {
            counts.merge(
                    week,
                    new Count(day, stock, stock),
                    (one, next) -> next.day() == one.day()
                            ? new Count(day, stock, one.sum() + stock)
                            : next.day() > one.day() ? next : one);
        }
    }

    double units(int week) {
        return units[week - 1];
    }

    boolean hasStock() {
        return !counts.isEmpty();
    }

    /**
     * The stock counted at the week's close. Several rows may each repeat the whole stock, or give one shop's: the reading
     * that is nearer to {@code expected} is taken.
     */
    OptionalDouble stock(int week, double expected) {
        Count count = counts.get(week);
        return count == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        Math.abs(count.last() - expected) <= Math.abs(count.sum() - expected)
                                ? count.last()
                                : count.sum());
    }
}
