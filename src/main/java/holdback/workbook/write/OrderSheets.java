package holdback.workbook.write;

import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.CellAddress;
import holdback.workbook.xlsx.Sheet;
import holdback.workbook.xlsx.Style;
import java.util.List;

/** The tables with a row for each product: Orders, and Second Order. */
final class OrderSheets {
    private final Plan plan;
    private final Formats formats;
    private final List<OrderRow> products;
    private final List<OrderRow> categories;

    OrderSheets(Plan plan) {
        this.plan = plan;
        formats = Formats.of(plan);
        products = OrderRow.ofProducts(plan);
        categories = OrderRow.ofCategories(plan);
    }

    void orders(Sheet sheet) {
        boolean late = plan.afterSignals();
        Style.Look look = late ? Style.Look.BODY : Style.Look.KEY;
        TableWriter<OrderRow> columns = OrderRow.naming(products, categories)
                .sized(formats)
                .number(
                        late ? "First Order" : "Order Now",
                        look.with(formats.order()),
                        row -> row.sum(PlanLine::firstOrder))
                .number(
                        late ? "First Order Cost" : "Cost Now",
                        look.with(formats.money()),
                        row -> row.sum(PlanLine::firstSpend));
        if (!late) {
            unrounded(columns);
            plan.request()
                    .myOrder()
                    .ifPresent(mine -> columns.number("My Order", formats.order(), row -> row.sumAt(i -> mine[i])));
        }
        columns.number("Forecast", formats.units(), row -> row.sum(PlanLine::forecast));
        onHand(columns);
        if (late) {
            columns.number("Second Order", formats.order(), row -> row.sum(PlanLine::secondOrder));
        } else {
            columns.number(
                            "Chance of Reorder",
                            Style.PERCENT,
                            row -> row.own(i -> plan.lines().get(i).reorderChance()))
                    .number("Expected Reorder", formats.units(), row -> row.sum(PlanLine::secondOrder))
                    .number("Single Order", formats.order(), row -> row.sum(PlanLine::singleOrder));
        }
        columns.number("Expected Sales", formats.units(), row -> row.sum(PlanLine::sales))
                .number("Expected Leftovers", formats.units(), row -> row.sum(PlanLine::leftover))
                .number("Expected Lost Sales", formats.units(), row -> row.sum(PlanLine::lostSales))
                .number("Sell-through", Style.PERCENT, OrderRow::sellThrough)
                .number("Expected Profit", formats.money(), row -> row.sum(PlanLine::profit));
        String note = late
                ? "Both orders, and what to expect of them given the signals."
                : "Expected figures are averages over all the ways the season may go. Single Order is what you would buy with no chance to reorder.";
        write(sheet, late ? "The season, product by product" : "What to order now", note, columns);
    }

    void secondOrder(Sheet sheet) {
        double[] signal = plan.request().signals().orElseThrow().signal();
        TableWriter<OrderRow> columns = OrderRow.naming(products, categories)
                .sized(formats)
                .number("Reorder Now", Style.Look.KEY.with(formats.order()), row -> row.sum(PlanLine::secondOrder))
                .number("Cost Now", Style.Look.KEY.with(formats.money()), row -> row.sum(PlanLine::secondSpend));
        unrounded(columns);
        columns.number(
                        "Forecast Before",
                        formats.units(),
                        row -> row.sum(line -> line.product().demand().forecast()))
                .number("Signal", formats.units(), row -> row.own(i -> signal[i]))
                .number("Forecast After", formats.units(), row -> row.sum(PlanLine::forecast))
                .number(
                        "SD After",
                        formats.units(),
                        row -> row.own(i -> plan.lines().get(i).sd()));
        onHand(columns);
        columns.number("Ordered Before", formats.order(), row -> row.sum(PlanLine::firstOrder))
                .number("Stock After", formats.order(), row -> row.sum(PlanLine::stock));

        String note = "The reorder costs " + formats.words(plan.secondSpend())
                + (plan.hasBudgetLimit()
                        ? " of the " + formats.words(plan.holdback()) + " held back. Money left: "
                                + formats.words(plan.moneyLeft()) + "."
                        : ".");
        write(sheet, "What to reorder now", note, columns);
    }

    private void unrounded(TableWriter<OrderRow> columns) {
        if (plan.unroundedProfit().isPresent()) {
            columns.number("Unrounded", "#,##0.0", row -> row.sum(PlanLine::unrounded));
        }
    }

    private void onHand(TableWriter<OrderRow> columns) {
        if (plan.total(line -> line.product().terms().onHand()) > 0) {
            columns.number(
                    "On Hand",
                    formats.order(),
                    row -> row.sum(line -> line.product().terms().onHand()));
        }
    }

    private void write(Sheet sheet, String title, String note, TableWriter<OrderRow> columns) {
        columns.fitted("Reason", products, row -> row.text(line -> line.reason().words()));
        sheet.layout().report();
        sheet.row(1.8).text(title, Style.Look.TITLE);
        sheet.row(1.2)
                .text(note, Style.Look.NOTE)
                .at(columns.size() - 1)
                .link("Go to the totals", new CellAddress(sheet.name(), products.size() + 4, 0));
        columns.writeMain(sheet, products);
        sheet.row();
        if (!categories.isEmpty()) {
            sheet.row(1.2).text("Totals by category", Style.Look.SECTION);
            columns.writeRows(sheet, categories);
        }
        columns.writeTotal(sheet, OrderRow.ofAll(plan));
    }
}
