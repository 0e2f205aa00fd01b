package holdback.workbook.read;

import holdback.forecast.DemandEstimate;
import holdback.model.Assortment;
import holdback.model.Product;
import holdback.model.UnitEconomics;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.WhatWasRead;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The end of a reading: raises the doubts that depend on what else was found, and totals what was read. */
final class Accounts {
    private Accounts() {}

    static void check(Inputs inputs, TypedDemand typed, DemandEstimate demand, boolean anySignal) {
        SheetFinder sheets = inputs.sheets();
        Findings findings = inputs.findings();
        if (anySignal) {
            inputs.tables()
                    .tables()
                    .forEach(table -> table.leaveOut(Column.MY_ORDER, "The first order has been placed"));
        }
        Predicate<Column> ofProducts = column -> switch (column) {
            case SIGNAL -> anySignal;
            case FORECAST_SD -> typed.forecastSds().matrices().hasCovarianceSheet() || gives(inputs, column);
            case DEMAND_SD -> typed.demandSds().matrices().hasCovarianceSheet() || gives(inputs, column);
            default -> gives(inputs, column);
        };
        for (Table table : sheets.tables()) {
            boolean own = table.sheet() != InputSheet.PRODUCTS && table.sheet() != InputSheet.COSTS;
            new UsedColumnDoubts(table, findings).check();
            new UnusedColumnDoubts(
                            table,
                            table.sheet() == InputSheet.SIGNALS
                                    ? column -> anySignal || (column != Column.SIGNAL && table.has(column))
                                    : table.sheet().needsCalendar() ? column -> true : own ? table::has : ofProducts,
                            findings)
                    .check();
            if (table.rows().length == 0
                    && table.header().headerRow().grid().cells().noneMatch(NumberReader::meansNumber)) {
                sheets.log().withdraw(table.name(), "Holds no figures");
            } else if (table.sheet() == InputSheet.HISTORY
                    && demand.shortHistory().isPresent()) {
                table.usedRows().forEach(row -> table.leaveOut(row, "Too few rows to estimate from"));
            }
        }
        sheets.others()
                .check(
                        inputs.tables(),
                        sheet -> sheets.isUsed(sheet)
                                || (sheet.needsCalendar() && (typed.calendar().isEmpty() || sheets.hasTab(sheet))),
                        ofProducts,
                        findings);
        sheets.rules().checkApplied(findings);
    }

    static WhatWasRead close(Inputs inputs, TypedDemand typed, Assortment assortment) {
        List<Product> products = assortment.products();
        double[] forecast = IntStream.range(0, products.size())
                .mapToDouble(i ->
                        typed.forecasts().get(i).or(products.get(i).demand().forecast()))
                .toArray();
        ToDoubleFunction<ToDoubleFunction<UnitEconomics>> valued = amount -> IntStream.range(0, forecast.length)
                .mapToDouble(
                        i -> forecast[i] * amount.applyAsDouble(products.get(i).economics()))
                .sum();
        return inputs.sheets()
                .log()
                .close(new WhatWasRead.Totals(
                        products.size(),
                        Arrays.stream(forecast).sum(),
                        products.stream()
                                .mapToDouble(product -> product.terms().onHand())
                                .sum(),
                        valued.applyAsDouble(UnitEconomics::firstCost),
                        valued.applyAsDouble(UnitEconomics::price)));
    }

    private static boolean gives(Inputs inputs, Column column) {
        return inputs.tables().tables().anyMatch(table -> table.gives(column));
    }
}
