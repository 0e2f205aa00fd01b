package holdback.workbook.read;

import holdback.model.Assortment;
import holdback.model.Product;
import holdback.model.SeasonCalendar;
import holdback.model.SeasonToDate;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The season so far, as the Signals sheet tells it.
 *
 * @param rows one for each product
 * @param firstSignal where a warning about them all stands
 */
record EarlySales(List<SignalsReader.TypedRow> rows, CellAddress firstSignal, Findings findings) {
    /** An order in fractions may have been placed in whole units. */
    private static final double ROUNDING = 1;

    static String soldOut(String sku) {
        return sku
                + " sold out, so its sales show only the least that customers wanted. Its demand is taken to be higher.";
    }

    SeasonToDate toDate(Assortment assortment) {
        List<SeasonToDate.Position> positions = IntStream.range(0, rows.size())
                .mapToObj(i -> position(assortment.products().get(i), rows.get(i)))
                .toList();
        return new SeasonToDate(
                assortment.calendar().stream()
                        .mapToInt(calendar -> today(calendar, positions))
                        .findFirst(),
                positions);
    }

    private SeasonToDate.Position position(Product product, SignalsReader.TypedRow row) {
        double had = product.terms().onHand() + row.ordered().or(0);
        double sold = row.earlySales().or(0);
        if (sold > had + ROUNDING) {
            findings.warn(
                    WarningKind.STOCK_DISAGREES,
                    row.earlySales().address(),
                    () -> "Early Sales for " + product.sku() + " are " + Display.number(sold) + ", more than the "
                            + Display.number(had)
                            + " on hand and ordered. It is taken to have sold out. Check Ordered; for advance orders that are still to be supplied, type a Signal instead.");
        } else if (sold >= had && sold > 0) {
            findings.warn(WarningKind.SOLD_OUT, row.earlySales().address(), () -> soldOut(product.sku()));
        }
        return new SeasonToDate.Position(
                row.earlySales().isGiven()
                        ? List.of(new SeasonToDate.Stretch(row.seasonShare(), sold, sold >= had))
                        : List.of(),
                Math.max(0, had - sold),
                List.of(),
                row.ordered().or(0) * product.economics().firstCost());
    }

    /** The week whose share of the curves is nearest to that of the Early Sales; 0 if there are only signals. */
    private int today(SeasonCalendar calendar, List<SeasonToDate.Position> positions) {
        int[] selling = IntStream.range(0, positions.size())
                .filter(i -> !positions.get(i).stretches().isEmpty())
                .toArray();
        int week = selling.length == 0
                ? 0
                : IntStream.rangeClosed(1, calendar.weeks())
                        .boxed()
                        .min(Comparator.comparingDouble(each -> Math.abs(Arrays.stream(selling)
                                .mapToDouble(i -> calendar.timing(i).curve().through(each)
                                        - positions.get(i).gone())
                                .sum())))
                        .orElseThrow();
        findings.warn(
                firstSignal,
                "Today is taken to be "
                        + (week == 0
                                ? "the season's eve, as there are no sales"
                                : "the end of week " + week + ", going by Share of Season")
                        + ". With Season weeks, it is better to give each week's sales on a Sales sheet.");
        return week;
    }
}
