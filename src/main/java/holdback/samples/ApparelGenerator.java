package holdback.samples;

import static java.util.Objects.requireNonNull;

import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import holdback.workbook.write.InputDraft;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A believable apparel assortment of any size, the same for the same seed on any machine. */
final class ApparelGenerator {
    private record Category(
            String name, String code, List<String> styles, int[] prices, double volume, double forecastError) {}

    private static final List<Category> CATEGORIES = List.of(
            new Category(
                    "Outerwear",
                    "OUT",
                    List.of("Parka", "Trench Coat", "Puffer Jacket", "Pea Coat", "Rain Shell", "Bomber"),
                    new int[] {129, 149, 179, 229},
                    450,
                    0.34),
            new Category(
                    "Knitwear",
                    "KNT",
                    List.of("Crew Sweater", "Cardigan", "Roll Neck", "Cable Jumper", "Knit Vest"),
                    new int[] {49, 59, 79, 89},
                    900,
                    0.26),
            new Category(
                    "Dresses",
                    "DRS",
                    List.of("Wrap Dress", "Shirt Dress", "Midi Dress", "Slip Dress", "Tunic"),
                    new int[] {69, 79, 99, 119},
                    650,
                    0.36),
            new Category(
                    "Trousers",
                    "TRS",
                    List.of("Chino", "Straight Jean", "Wide Trouser", "Cargo Pant", "Cord"),
                    new int[] {59, 69, 79, 89},
                    1100,
                    0.2),
            new Category(
                    "Tops",
                    "TOP",
                    List.of("Oxford Shirt", "Blouse", "Long Sleeve Tee", "Polo", "Overshirt"),
                    new int[] {25, 35, 45, 55},
                    1700,
                    0.22),
            new Category(
                    "Accessories",
                    "ACC",
                    List.of("Scarf", "Beanie", "Belt", "Gloves", "Tote"),
                    new int[] {19, 25, 29, 39},
                    1300,
                    0.28));
    private static final List<String> NAMES = List.of(
            "Harbour",
            "Alpine",
            "Meadow",
            "Studio",
            "Coastal",
            "Heritage",
            "Summit",
            "Canyon",
            "Orchard",
            "Metro",
            "Juniper",
            "Tundra");
    private static final List<String> COLOURS =
            List.of("Navy", "Black", "Olive", "Camel", "Ivory", "Rust", "Grey", "Teal", "Plum");
    private static final List<String> DEPARTMENTS = List.of("Women's ", "Men's ", "Kids' ");

    /** From this many products on, each category is split among departments. */
    private static final int DEPARTMENTS_FROM = 300;

    private final Random random;
    private final InputDraft draft = new InputDraft();

    ApparelGenerator(int size, long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        int categories = Math.min(CATEGORIES.size(), Math.max(1, size / 3));
        for (int i = 0; i < size; i++) {
            add(
                    CATEGORIES.get((int) ((long) i * categories / size)),
                    101 + i,
                    size >= DEPARTMENTS_FROM ? pick(DEPARTMENTS) : "");
        }
        draft.set(Setting.BUDGET, budget(1.05)).set(Setting.WITHIN, 0.4).set(Setting.ACROSS, 0.1);
    }

    InputDraft draft() {
        return draft;
    }

    Random random() {
        return random;
    }

    List<Map<Column, Object>> products() {
        return draft.rows(InputSheet.PRODUCTS);
    }

    List<Map<Column, Object>> costs() {
        return draft.rows(InputSheet.COSTS);
    }

    /** This share of what buying the forecast costs, to three digits. */
    double budget(double share) {
        return budget(share, i -> true);
    }

    double budget(double share, IntPredicate counted) {
        double cost = IntStream.range(0, products().size())
                .filter(counted)
                .mapToDouble(
                        i -> number(products().get(i), Column.FORECAST) * number(costs().get(i), Column.FIRST_COST))
                .sum();
        return new BigDecimal(share * cost).round(new MathContext(3)).doubleValue();
    }

    /** Gives both uncertainties as covariance matrices, from common, category and own parts, so that they are valid. */
    void useMatrices() {
        draft.matrix(InputSheet.FORECAST_COVARIANCE, covariance(Column.FORECAST_SD, 0.65));
        draft.matrix(InputSheet.DEMAND_COVARIANCE, covariance(Column.DEMAND_SD, 0.35));
        draft.set(Setting.WITHIN, "").set(Setting.ACROSS, "");
    }

    static double number(Map<Column, Object> row, Column column) {
        return ((Number) requireNonNull(row.get(column))).doubleValue();
    }

    static double cents(double amount) {
        return Math.rint(amount * 100) / 100;
    }

    private double[][] covariance(Column column, double strength) {
        int size = products().size();
        double[] sd = products().stream()
                .mapToDouble(row -> ((Number) requireNonNull(row.remove(column))).doubleValue())
                .toArray();
        double[] common =
                random.doubles(size).map(draw -> strength * (0.2 + 0.5 * draw)).toArray();
        double[] own =
                random.doubles(size).map(draw -> strength * (0.6 + 0.4 * draw)).toArray();
        Object[] category =
                products().stream().map(row -> row.get(Column.CATEGORY)).toArray();
        double[][] values = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double correlation =
                        i == j ? 1 : common[i] * common[j] + (category[i].equals(category[j]) ? own[i] * own[j] : 0);
                values[i][j] = Math.rint(10 * correlation * sd[i] * sd[j]) / 10;
                values[j][i] = values[i][j];
            }
        }
        return values;
    }

    private void add(Category category, int number, String department) {
        String sku = category.code() + "-" + number;
        double forecast =
                Math.max(120, 10 * Math.rint(category.volume() * StrictMath.exp(0.45 * random.nextGaussian()) / 10));
        Map<Column, Object> product = draft.addRow(InputSheet.PRODUCTS);
        product.put(Column.SKU, sku);
        product.put(Column.NAME, pick(NAMES) + " " + pick(category.styles()) + ", " + pick(COLOURS));
        product.put(Column.CATEGORY, department + category.name());
        product.put(Column.FORECAST, forecast);
        product.put(Column.FORECAST_SD, Math.rint(forecast * category.forecastError() * between(0.8, 1.2)));
        product.put(Column.DEMAND_SD, Math.rint(forecast * between(0.08, 0.16)));
        double price = category.prices()[random.nextInt(category.prices().length)];
        double cost = cents(price * between(0.36, 0.5));
        Map<Column, Object> costs = draft.addRow(InputSheet.COSTS);
        costs.put(Column.SKU, sku);
        costs.put(Column.PRICE, price);
        costs.put(Column.FIRST_COST, cost);
        costs.put(Column.SECOND_COST, cents(cost * between(1.06, 1.32)));
        costs.put(Column.SALVAGE, cents(cost * between(0.25, 0.6)));
        costs.put(Column.PENALTY, random.nextInt(4) == 0 ? Math.rint(price * 0.1) : 0.0);
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
