package holdback.workbook.read;

import holdback.forecast.PastSales;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the weekly sales of past seasons' products. */
final class PastSalesReader {
    /** @param addresses the cell of each product's first row */
    record Past(List<PastSales> products, List<CellAddress> addresses) {}

    private static final int MOST_BLANK_WEEKS = 2;

    /** The rows of one product in one season. */
    private record Rows(String season, List<Integer> rows, List<WeeklyRows.Sale> sales) {}

    private final Table table;
    private final SkuIndex skus;
    private final List<String> categories;
    private final int weeks;
    private final Findings findings;

    /** @param categories the products' own, for rows that name a product and no category */
    static Past read(Inputs inputs, List<String> categories, int weeks) {
        return inputs.sheets()
                .readTable(InputSheet.PAST_SALES, WeeklyRows::isSku)
                .filter(table -> table.rows().length > 0)
                .flatMap(table -> WeeklyRows.of(table, false, inputs.findings())
                        .map(rows -> new PastSalesReader(table, inputs, categories, weeks).read(rows)))
                .orElse(new Past(List.of(), List.of()));
    }

    private PastSalesReader(Table table, Inputs inputs, List<String> categories, int weeks) {
        this.table = table;
        this.categories = categories;
        this.weeks = weeks;
        skus = inputs.tables().skus();
        findings = inputs.findings();
    }

    private Past read(WeeklyRows weekly) {
        Stream.of(Column.COLOUR, Column.SIZE).forEach(table::use);
        if (weekly.isWide()) {
            table.leaveOut(Column.STOCK, "With the weeks across, it does not say which weeks had no stock");
        }
        boolean hasForecasts = table.gives(Column.FORECAST);
        if (!hasForecasts) {
            findings.warn(
                    table.keyAddress(table.header().row()),
                    table.name()
                            + " has no Forecast, so it gives the sales curve only. Add what each product was forecast to sell, and it gives the uncertainty too.");
        }
        Map<List<Object>, Rows> byProduct = new LinkedHashMap<>();
        for (int row : table.rows()) {
            String season = Names.code(table.readText(row, Column.SEASON));
            Rows rows = byProduct.computeIfAbsent(
                    List.of(season, Names.code(table.key(row).code()), SkuIndex.variant(table, row)),
                    key -> new Rows(season, new ArrayList<>(), new ArrayList<>()));
            rows.rows().add(row);
            rows.sales().addAll(weekly.read(row));
        }
        Map<String, Integer> lengths = new HashMap<>();
        byProduct
                .values()
                .forEach(rows -> byWeek(rows).keySet().forEach(week -> lengths.merge(rows.season(), week, Math::max)));
        checkLength(lengths.values().stream().mapToInt(length -> length).max().orElse(weeks));
        checkLaunches(byProduct.values());

        Past past = new Past(new ArrayList<>(), new ArrayList<>());
        for (Rows rows : byProduct.values()) {
            (hasForecasts ? readForecast(rows) : OptionalDouble.of(Double.NaN)).ifPresent(forecast -> {
                past.products().add(product(rows, forecast, lengths.getOrDefault(rows.season(), weeks)));
                past.addresses().add(table.keyAddress(rows.rows().get(0)));
            });
        }
        return past;
    }

    /** Dates are counted from the product's first. */
    private static Map<Integer, List<WeeklyRows.Sale>> byWeek(Rows rows) {
        int launch = rows.sales().stream()
                .map(WeeklyRows.Sale::when)
                .filter(WhenReader.When::isDate)
                .mapToInt(WhenReader.When::value)
                .min()
                .orElse(0);
        return rows.sales().stream()
                .collect(Collectors.groupingBy(sale -> sale.when().week(launch)));
    }

    /** Slow sellers may start with a blank week or two, but not those that then sell every week. */
    private void checkLaunches(Collection<Rows> products) {
        products.stream()
                .filter(rows -> {
                    Set<Integer> filled = byWeek(rows).keySet();
                    int first = filled.stream().mapToInt(week -> week).min().orElse(1);
                    return first > MOST_BLANK_WEEKS + 1
                            && filled.size() > MOST_BLANK_WEEKS
                            && filled.size() == Collections.max(filled) - first + 1;
                })
                .findFirst()
                .ifPresent(
                        rows -> findings.warn(
                                table.keyAddress(rows.rows().get(0)),
                                "This product's first weeks are blank, and are taken to have sold nothing. If it was launched late, count its weeks from its launch; and so for any others."));
    }

    private void checkLength(int longest) {
        if (longest != weeks) {
            findings.warn(
                    table.keyAddress(table.header().row()),
                    table.name() + " runs to week " + longest + ", and Season weeks is " + weeks + ". "
                            + (longest > weeks
                                    ? "Its later weeks are not used. Its weeks must count from 1 at each product's launch, and its Forecast be for the first "
                                            + weeks + "."
                                    : "Each missing week is taken to sell as its last did, and its Forecast to be for all "
                                            + weeks + "."));
        }
    }

    private OptionalDouble readForecast(Rows rows) {
        List<CellNumber> cells = rows.rows().stream()
                .map(row -> table.readNumber(row, Column.FORECAST))
                .filter(cell -> !cell.isBlank())
                .toList();
        String sku = table.key(rows.rows().get(0)).code();
        cells.stream()
                .filter(cell -> cell.isGiven()
                        && cells.get(0).isGiven()
                        && cell.value() != cells.get(0).value())
                .findFirst()
                .ifPresent(
                        other -> findings.problem(
                                other.address(),
                                "Forecast for " + sku + " differs from that in "
                                        + cells.get(0).address().cell()
                                        + ". Give the whole season's forecast once, or alike on each row; and fill in Season if there are several."));
        if (!cells.isEmpty() && cells.get(0).value() > 0 && !rows.sales().isEmpty()) {
            return OptionalDouble.of(cells.get(0).value());
        }
        rows.rows().forEach(row -> table.leaveOut(row, "Needs a Forecast above 0 and sales"));
        if (!rows.sales().isEmpty() || !cells.isEmpty()) {
            findings.warn(
                    WarningKind.INCOMPLETE_HISTORY_ROW,
                    table.address(rows.rows().get(0), Column.FORECAST),
                    () -> sku
                            + " needs a Forecast above 0 and sales, so it is left out. Type 0 in a week for a product that sold nothing.");
        }
        return OptionalDouble.empty();
    }

    /** A week without a row sold nothing, and kept the stock of the week before. */
    private PastSales product(Rows rows, double forecast, int length) {
        WeekTotals totals = new WeekTotals(weeks);
        byWeek(rows).forEach((week, sales) -> {
            if (week < 1) {
                findings.problem(
                        sales.get(0).address(),
                        "Weeks count from 1, the week of the product's launch. Number them so.");
            } else if (week <= weeks) {
                sales.forEach(sale -> totals.add(week, sale));
            }
        });
        boolean[] soldOut = new boolean[weeks];
        double stock = Double.POSITIVE_INFINITY;
        for (int week = 1; week <= Math.min(length, weeks); week++) {
            stock = totals.stock(week, Math.min(Double.MAX_VALUE, stock - totals.units(week)))
                    .orElse(totals.units(week) == 0 ? stock : Double.POSITIVE_INFINITY);
            soldOut[week - 1] = stock <= 0;
        }
        int first = rows.rows().get(0);
        String category = table.readText(first, Column.CATEGORY);
        int current = skus.find(table.key(first));
        return new PastSales(
                rows.season(),
                Names.code(category.isEmpty() && current >= 0 ? categories.get(current) : category),
                forecast,
                IntStream.rangeClosed(1, weeks)
                        .mapToDouble(week -> week <= length ? totals.units(week) : Double.NaN)
                        .toArray(),
                Optional.of(soldOut).filter(any -> totals.hasStock()));
    }
}
