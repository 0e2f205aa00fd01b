package holdback.workbook.read;

import holdback.model.Assortment;
import holdback.model.SalesCurve;
import holdback.model.SeasonToDate;
import holdback.model.Signals;
import holdback.model.Stage;
import holdback.workbook.Cell;
import holdback.workbook.Display;
import holdback.workbook.FormLayout;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the season so far from Sales and Orders Placed, and follows each product's stock from week to week. */
final class SeasonReader {
    /** Stock that is counted may differ from the books by this share of all that was delivered, for loss and timing. */
    private static final double STOCK_TOLERANCE = 0.05;

    /** Less than this is no stock. Fractional orders and their rounded copies differ by as much. */
    private static final double LEAST_STOCK = 0.01;

    private final Inputs inputs;
    private final CalendarSettings calendar;
    private final Optional<SalesReader> sales;
    private final Optional<OrdersPlacedReader> orders;

    SeasonReader(Inputs inputs, CalendarSettings calendar) {
        this.inputs = inputs;
        this.calendar = calendar;
        SkuIndex skus = inputs.tables().skus();
        Predicate<Cell> isSku = cell -> skus.has(cell) || WeeklyRows.isSku(cell);
        sales = inputs.sheets()
                .readTable(InputSheet.SALES, isSku)
                .map(table -> new SalesReader(table, skus, calendar, inputs.findings()));
        orders = inputs.sheets()
                .readTable(InputSheet.ORDERS_PLACED, skus::has)
                .map(table -> new OrdersPlacedReader(table, inputs));
    }

    Map<InputSheet, FormLayout> layouts() {
        Map<InputSheet, FormLayout> layouts = new EnumMap<>(InputSheet.class);
        sales.ifPresent(sheet -> layouts.put(InputSheet.SALES, sheet.layout()));
        orders.ifPresent(sheet -> layouts.put(InputSheet.ORDERS_PLACED, sheet.layout()));
        return layouts;
    }

    /** Empty while there are no sales. */
    Optional<Stage.SecondOrder> read(Assortment assortment) {
        int today = sales.map(SalesReader::today).orElse(0);
        if (today == 0) {
            orders.ifPresent(OrdersPlacedReader::leaveOut);
            return Optional.empty();
        }
        if (orders.filter(sheet -> !sheet.isEmpty()).isEmpty()) {
            inputs.findings()
                    .problem(
                            sales.orElseThrow().address(0),
                            "There are sales, but no orders on an Orders Placed sheet. Add one with SKU, Week and Units, and the first order as week 0; if you ordered nothing, give one row of 0.");
            return Optional.empty();
        }
        List<List<OrdersPlacedReader.Order>> placed = orders.orElseThrow().read(assortment, calendar);
        checkToday(today, placed);
        return Optional.of(new Stage.SecondOrder(
                new Signals(
                        placed.stream()
                                .mapToDouble(own -> Math.max(0, units(own, order -> order.week() == 0)))
                                .toArray(),
                        assortment.column(product -> Double.NaN)),
                Optional.of(new SeasonToDate(
                        OptionalInt.of(today),
                        IntStream.range(0, placed.size())
                                .mapToObj(i -> position(assortment, i, placed.get(i), today))
                                .toList()))));
    }

    private void checkToday(int today, List<List<OrdersPlacedReader.Order>> placed) {
        boolean reordered = placed.stream().flatMap(List::stream).anyMatch(order -> order.week() > 0);
        if (!reordered && today < calendar.reorderWeek().orElse(0)) {
            inputs.findings()
                    .warn(
                            calendar.address(Setting.REORDER_WEEK),
                            "Reorder week is " + calendar.reorderWeek().orElse(0) + ", and the sales run to week "
                                    + today
                                    + ". This is the order if you place your one reorder today. To keep to that week, order nothing yet.");
        }
    }

    /** Stock is that counted, or else that of the week before, plus deliveries, less sales. */
    private SeasonToDate.Position position(
            Assortment assortment, int product, List<OrdersPlacedReader.Order> placed, int today) {
        WeekTotals totals = sales.orElseThrow().totals(product);
        SalesCurve curve = assortment.calendar().orElseThrow().timing(product).curve();
        double onHand = assortment.products().get(product).terms().onHand();
        List<SeasonToDate.Stretch> weeks = new ArrayList<>();
        double stock = onHand;
        for (int week = 1; week <= today; week++) {
            int arrival = week;
            double expected = stock + units(placed, order -> order.arrival() == arrival) - totals.units(week);
            stock = Math.max(0, totals.stock(week, expected).orElse(expected));
            weeks.add(new SeasonToDate.Stretch(curve.share(week), totals.units(week), stock < LEAST_STOCK));
        }
        Map<Integer, Double> coming = placed.stream()
                .filter(order -> order.arrival() > today)
                .collect(Collectors.groupingBy(
                        OrdersPlacedReader.Order::arrival,
                        TreeMap::new,
                        Collectors.summingDouble(OrdersPlacedReader.Order::units)));
        SeasonToDate.Position position = new SeasonToDate.Position(
                weeks,
                stock,
                coming.entrySet().stream()
                        .map(delivery -> new SeasonToDate.Delivery(delivery.getKey(), delivery.getValue()))
                        .toList(),
                placed.stream().mapToDouble(OrdersPlacedReader.Order::cost).sum());
        check(product, position, onHand + units(placed, order -> order.arrival() <= today));
        return position;
    }

    private void check(int product, SeasonToDate.Position position, double delivered) {
        SalesReader sheet = sales.orElseThrow();
        String sku = inputs.tables().skus().sku(product);
        double tolerance = sheet.totals(product).hasStock() ? STOCK_TOLERANCE * delivered + 1 : 1;
        if (Math.abs(delivered - position.sold() - position.stock()) > tolerance) {
            inputs.findings()
                    .warn(
                            WarningKind.STOCK_DISAGREES,
                            sheet.address(product),
                            () -> sku + " has sold " + Display.number(position.sold())
                                    + ", and is planned with a stock of " + Display.number(position.stock())
                                    + ", but its On Hand and deliveries come to " + Display.number(delivered)
                                    + ". Check Orders Placed, and that On Hand is the stock at the season's start.");
        } else if (position.stretches().stream().anyMatch(week -> week.soldOut() && week.sold() > 0)) {
            inputs.findings().warn(WarningKind.SOLD_OUT, sheet.address(product), () -> SignalsReader.soldOut(sku));
        } else if (!sheet.hasRow(product) && delivered > 0) {
            inputs.findings()
                    .warn(
                            WarningKind.NO_SALES_ROW,
                            sheet.address(product),
                            () -> sku + " has no row on " + sheet.sheet()
                                    + ", so it is taken to have sold nothing. Check that its SKU is written alike there.");
        }
    }

    private static double units(List<OrdersPlacedReader.Order> orders, Predicate<OrdersPlacedReader.Order> counted) {
        return orders.stream()
                .filter(counted)
                .mapToDouble(OrdersPlacedReader.Order::units)
                .sum();
    }
}
