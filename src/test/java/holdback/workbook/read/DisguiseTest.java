package holdback.workbook.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import holdback.model.Assortment;
import holdback.model.Demand;
import holdback.model.Product;
import holdback.model.UnitEconomics;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Cases;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same assortment, kept in the many ways that planners keep one, reads the same. */
class DisguiseTest {
    private static final String[][] PRODUCTS = {
        {"SKU", "Category", "Forecast", "Forecast SD", "Demand SD", "Case Pack"},
        {"00417", "Coats", "1200", "300.5", "120", "6"},
        {"Пальто 2", "Coats", "800", "250", "100.25", ""},
        {"GLOVE-11", "Small", "500.5", "100", "80", "12"},
        {"9001", "Small", "2400", "610", "0", "1"}
    };
    private static final String[][] COSTS = {
        {"SKU", "Price", "First Cost", "Second Cost", "Salvage"},
        {"00417", "1299.5", "420.25", "500", "200"},
        {"Пальто 2", "30", "11.5", "", "0"},
        {"GLOVE-11", "25", "9", "12.5", "-1.5"},
        {"9001", "14.99", "5", "6", "1"}
    };
    private static final Map<String, List<String>> OTHER_WORDS = Map.of(
            "SKU",
            List.of("Style", "Item", "sku "),
            "Price",
            List.of("Retail", "AUR", "Price ($)"),
            "First Cost",
            List.of("Landed Cost", "First\nCost", "FIRST COST (USD)"),
            "Salvage",
            List.of("Markdown Price"),
            "Forecast",
            List.of("Forecast (units)", "forecast"),
            "Forecast SD",
            List.of("Forecast\u00a0SD"));

    private Random random;
    private Books book;

    static IntStream seeds() {
        return IntStream.range(0, 150);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDisguisedWorkbookReadsAsTheCleanOne(int seed) {
        random = Cases.seeded(seed);
        book = seed % 5 == 0 ? new Books(new HSSFWorkbook()) : Books.empty();
        book.sheet("Scratch", "Price|99", "SKU|Forecast");
        table(pick("Products", " products", "PRODUCTS\u00a0"), PRODUCTS);
        table(pick("Costs", "costs "), COSTS);
        book.sheet(
                "settings",
                "Season plan",
                "",
                pick("|Setting|Value", "", "|Parameter|Value|Notes"),
                "|" + pick("Budget", "OTB", "budget ($)", "Open to buy") + "|"
                        + pick("700000", "$700,000", "700 000", "700.000,00") + "|agreed in May",
                "|correlation  within category|" + pick("0.4", "40%", "0,4"));
        Assortment read = Ask.read(book).request().assortment();
        assertEquals(700_000, read.totalBudget());
        Map<String, Integer> positions = new HashMap<>();
        for (int row = 1; row < PRODUCTS.length; row++) {
            String[] p = PRODUCTS[row];
            String[] c = COSTS[row];
            Product product = read.products().stream()
                    .filter(each -> each.demand().forecast() == Double.parseDouble(p[2]))
                    .findFirst()
                    .orElseThrow();
            positions.put(p[0], read.products().indexOf(product));
            assertEquals(
                    new Demand(number(p[2], 0), number(p[3], 0), number(p[4], 0), number(p[4], 0)), product.demand());
            assertEquals(
                    new UnitEconomics(number(c[1], 0), number(c[2], 0), number(c[3], Cases.NONE), number(c[4], 0), 0),
                    product.economics());
            assertEquals(number(p[5], 1), product.terms().lots().pack());
        }
        assertEquals(4, read.size());
        assertEquals(0.4, read.forecastCorrelation().between(positions.get("GLOVE-11"), positions.get("9001")));
        assertEquals(0, read.forecastCorrelation().between(positions.get("00417"), positions.get("9001")));
    }

    private void table(String sheet, String[][] cells) {
        int top = random.nextInt(5);
        int left = random.nextInt(3);
        if (top > 1) {
            book.set(sheet, 0, left, "Autumn buy: forecast and price by style");
            book.set(sheet, 1, left + 1, 2027);
        }
        List<Integer> columns = shuffled(0, cells[0].length + 1);
        boolean mergedHeader = random.nextInt(4) == 0;
        List<Integer> rows = new ArrayList<>();
        int next = top + (mergedHeader ? 2 : 1);
        for (int k = 1; k < cells.length; k++) {
            next += random.nextInt(4) == 0 ? 1 : 0;
            rows.add(next++);
        }
        List<Integer> order = shuffled(1, cells.length);
        boolean totals = random.nextBoolean();
        for (int at = 0; at < columns.size(); at++) {
            int column = columns.get(at);
            boolean extra = column == cells[0].length;
            String header = extra ? "Supplier" : cells[0][column];
            book.set(
                    sheet,
                    top,
                    left + at,
                    random.nextBoolean()
                            ? header
                            : pick(OTHER_WORDS
                                    .getOrDefault(header, List.of(header))
                                    .toArray(String[]::new)));
            if (mergedHeader) {
                book.workbook()
                        .getSheet(sheet)
                        .addMergedRegion(new CellRangeAddress(top, top + 1, left + at, left + at));
            }
            int style = random.nextInt(6);
            double sum = 0;
            for (int k = 0; k < rows.size(); k++) {
                String text = extra ? "Mill " + k : cells[order.get(k)][column];
                boolean figure = !extra && column > 0 && !header.equals("Category");
                book.set(
                        sheet,
                        rows.get(k),
                        left + at,
                        column == 0 ? sku(text) : figure ? figure(text, style, cells == COSTS) : text);
                sum += figure ? number(text, 0) : 0;
            }
            if (totals) {
                book.set(
                        sheet,
                        next,
                        left + at,
                        column == 0 ? pick("Total", "GRAND TOTAL", "Totals:") : sum > 0 ? sum : null);
            }
        }
        book.set(sheet, rows.get(1), left + columns.size() + 2, "check with Sam");
        book.set(sheet, next + 2, left + random.nextInt(columns.size()), "Figures as of the range review in May");
        book.workbook().getSheet(sheet).getRow(rows.get(0)).setZeroHeight(random.nextInt(4) == 0);
    }

    private Object sku(String sku) {
        if (sku.matches("\\d+") && random.nextBoolean()) {
            return random.nextBoolean()
                    ? (Object) Double.parseDouble(sku)
                    : new Books.Formatted(Double.parseDouble(sku), "00000".substring(0, sku.length()));
        }
        return pick(sku, sku.toLowerCase(Locale.ROOT), " " + sku.replace(' ', '\u00a0') + " ");
    }

    private Object figure(String text, int style, boolean money) {
        if (text.isEmpty()) {
            return random.nextBoolean() ? null : " ";
        }
        double value = Double.parseDouble(text);
        return switch (style) {
            case 0 -> new Books.Formula(2 * value + "/2");
            case 1 -> new DecimalFormat("#,##0.00", new DecimalFormatSymbols(Locale.GERMANY)).format(value);
            case 2 ->
                value == 0
                        ? "-"
                        : new DecimalFormat(
                                        money ? "$#,##0.00;($#,##0.00)" : "#,##0.00",
                                        new DecimalFormatSymbols(Locale.US))
                                .format(value);
            case 3 -> new Books.Formatted(value, "#,##0.00\\ \"days%\";[Red]-0");
            default -> value;
        };
    }

    private List<Integer> shuffled(int from, int to) {
        List<Integer> list = new ArrayList<>(IntStream.range(from, to).boxed().toList());
        Collections.shuffle(list, random);
        return list;
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }

    private static double number(String text, double ifBlank) {
        return text.isEmpty() ? ifBlank : Double.parseDouble(text);
    }
}
