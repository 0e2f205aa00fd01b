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
import java.util.Arrays;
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

    /** Books seldom reach exactly 0, so stock of up to this share of the product's best week counts as sold out. */
    private static final double REMNANT = 0.03;

    /** If this share of all sales is of goods that never came, a column or a week has been misunderstood. */
    private static final double MOST_UNDELIVERED = 0.25;

    /** A last week that sells under this share of the pace before it may be only a part of a week. */
    private static final double LEAST_PACE = 0.4;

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
        List<List<OrdersPlacedReader.Order>> placed = orders.orElseThrow().read(assortment, calendar, today);
        List<SeasonToDate.Position> positions = IntStream.range(0, placed.size())
                .mapToObj(i -> position(assortment, i, placed.get(i), today))
                .toList();
        checkToday(today, placed);
        checkDeliveries(assortment, positions, placed, today);
        checkPace(positions, today);
        return Optional.of(new Stage.SecondOrder(
                new Signals(
                        placed.stream()
                                .mapToDouble(own -> Math.max(0, units(own, order -> order.week() == 0)))
                                .toArray(),
                        assortment.column(product -> Double.NaN)),
                Optional.of(new SeasonToDate(OptionalInt.of(today), positions))));
    }

    private void checkToday(int today, List<List<OrdersPlacedReader.Order>> placed) {
        boolean reordered = placed.stream().flatMap(List::stream).anyMatch(order -> order.week() > 0);
        int planned = calendar.reorderWeek()
                .orElse(inputs.book().provenance().reorderWeek().orElse(0));
        if (!reordered && today < planned) {
            inputs.findings()
                    .warn(
                            calendar.address(Setting.REORDER_WEEK),
                            "The reorder was planned for the end of week " + planned + ", and the sales run to week "
                                    + today
                                    + ". This is the order if you place your one reorder today. To keep to the plan, order nothing yet.");
        }
    }

    private void checkDeliveries(
            Assortment assortment,
            List<SeasonToDate.Position> positions,
            List<List<OrdersPlacedReader.Order>> placed,
            int today) {
        double[] beyond = IntStream.range(0, positions.size())
                .mapToDouble(i -> Math.max(
                        0,
                        positions.get(i).sold()
                                - assortment.products().get(i).terms().onHand()
                                - units(placed.get(i), order -> order.arrival() <= today)))
                .toArray();
        double undelivered = Arrays.stream(beyond).sum();
        if (undelivered
                > MOST_UNDELIVERED
                        * positions.stream()
                                .mapToDouble(SeasonToDate.Position::sold)
                                .sum()) {
            inputs.findings()
                    .problem(
                            sales.orElseThrow()
                                    .address(IntStream.range(0, beyond.length)
                                            .filter(i -> beyond[i] > 0)
                                            .findFirst()
                                            .orElseThrow()),
                            "The sales are " + Display.number(undelivered)
                                    + " units more than On Hand and Orders Placed have delivered. Check that they are units and not money, and that the first order is on Orders Placed as week 0.");
        }
    }

    /** Among the products that still have stock. */
    private void checkPace(List<SeasonToDate.Position> positions, int today) {
        double sold = 0;
        double expected = 0;
        for (SeasonToDate.Position position : positions) {
            SeasonToDate.Stretch last = position.stretches().get(today - 1);
            if (!position.hasSoldOut() && position.gone() > last.share() + SeasonToDate.ROUNDING) {
                sold += last.sold();
                expected += last.share() * (position.sold() - last.sold()) / (position.gone() - last.share());
            }
        }
        if (sold > 0 && sold < LEAST_PACE * expected) {
            inputs.findings()
                    .warn(
                            sales.orElseThrow().lastWeek(),
                            "Today is taken to be the end of week " + today + ", which sold " + Display.number(sold)
                                    + " units where the weeks before it point to " + Display.count(expected)
                                    + ". If it is only a part of a week, complete it or remove it.");
        }
    }

    private SeasonToDate.Position position(
            Assortment assortment, int product, List<OrdersPlacedReader.Order> placed, int today) {
        WeekTotals totals = sales.orElseThrow().totals(product);
        SalesCurve curve = assortment.calendar().orElseThrow().timing(product).curve();
        double onHand = assortment.products().get(product).terms().onHand();
        double[] closing = totals.closingStock(onHand, week -> units(placed, order -> order.arrival() == week), today);
        double remnant = REMNANT
                * IntStream.rangeClosed(1, today).mapToDouble(totals::units).reduce(0, Math::max);
        List<SeasonToDate.Stretch> weeks = IntStream.rangeClosed(1, today)
                .mapToObj(week ->
                        new SeasonToDate.Stretch(curve.share(week), totals.units(week), closing[week] <= remnant))
                .toList();
        double stock = closing[today];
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
            inputs.findings().warn(WarningKind.SOLD_OUT, sheet.address(product), () -> EarlySales.soldOut(sku));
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
