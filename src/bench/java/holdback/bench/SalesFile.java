package holdback.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A retailer's weekly sales, cut into seasons. A product's forecast is its sales in the twelve weeks before. */
final class SalesFile {
    /** A product is in the range if it sold in this share of those weeks, and this many units. */
    private static final double STEADY_SHARE = 0.75;

    private static final double LEAST_UNITS = 60;

    /** Where the file has no revenue. */
    private static final double USUAL_PRICE = 10;

    private record Product(String code, double[] demand, double[] sold, double[] revenue) {}

    private final List<Product> products;
    private final int weeks;

    /** A CSV with the product first, and headers that start with week (a number, or its Monday) and units; units_cancelled and revenue may follow. */
    SalesFile(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        List<String> header = List.of(lines.get(0).split(",", -1));
        List<String[]> rows =
                lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
        ToIntFunction<String> column = start -> IntStream.range(0, header.size())
                .filter(k -> header.get(k).startsWith(start))
                .findFirst()
                .orElse(-1);
        int when = column.applyAsInt("week");
        int units = column.applyAsInt("units");
        ToLongFunction<String[]> week = row ->
                row[when].contains("-") ? LocalDate.parse(row[when]).toEpochDay() / 7 : Long.parseLong(row[when]);
        long first = rows.stream().mapToLong(week).min().orElseThrow();
        weeks = (int) (rows.stream().mapToLong(week).max().orElseThrow() - first + 1);
        int cancelled = column.applyAsInt("units_cancelled");
        int revenue = column.applyAsInt("revenue");
        Map<String, Product> byCode = new TreeMap<>();
        for (String[] row : rows) {
            Product product = byCode.computeIfAbsent(
                    row[0], code -> new Product(code, new double[weeks], new double[weeks], new double[weeks]));
            int at = (int) (week.applyAsLong(row) - first);
            double sold = Double.parseDouble(row[units]);
            product.sold()[at] += sold;
            product.demand()[at] += Math.max(0, sold - (cancelled < 0 ? 0 : Double.parseDouble(row[cancelled])));
            product.revenue()[at] += revenue < 0 ? USUAL_PRICE * sold : Double.parseDouble(row[revenue]);
        }
        products = List.copyOf(byCode.values());
    }

    /** Only the past is known: Past Sales is the season before, and no forecast is scaled. */
    List<Season> afterAnEarlierSeason(int count) {
        return starts(2 * Season.WEEKS, count)
                .mapToObj(start -> new Season(items(start - Season.WEEKS), items(start)))
                .toList();
    }

    /** The season's level and curve are known: Past Sales is the other half of the products in the same weeks, and scales the forecasts. */
    List<Season> besideOtherProducts(int count) {
        return starts(Season.WEEKS, count)
                .mapToObj(start -> {
                    List<Season.Item> all = new ArrayList<>(items(start));
                    Collections.shuffle(all, new Random(start));
                    List<Season.Item> known = all.subList(0, all.size() / 2);
                    double level = known.stream()
                                    .flatMapToDouble(item -> Arrays.stream(item.demand()))
                                    .sum()
                            / known.stream().mapToDouble(Season.Item::forecast).sum();
                    List<Season.Item> scaled = all.stream()
                            .map(item -> new Season.Item(
                                    item.sku(), Math.rint(level * item.forecast()), item.price(), item.demand()))
                            .toList();
                    return new Season(scaled.subList(0, known.size()), scaled.subList(known.size(), all.size()));
                })
                .toList();
    }

    /** Evenly spread. The file's first and last weeks may be partial, and are not used. */
    private IntStream starts(int weeksBefore, int count) {
        int earliest = weeksBefore + 1;
        int latest = weeks - 1 - Season.WEEKS;
        return IntStream.range(0, count).map(k -> earliest + k * (latest - earliest) / (count - 1));
    }

    private List<Season.Item> items(int start) {
        Function<double[], DoubleStream> before = weekly -> Arrays.stream(weekly, start - Season.WEEKS, start);
        return products.stream()
                .filter(product ->
                        before.apply(product.demand()).filter(each -> each > 0).count() >= STEADY_SHARE * Season.WEEKS
                                && before.apply(product.demand()).sum() >= LEAST_UNITS)
                .map(product -> new Season.Item(
                        product.code(),
                        before.apply(product.demand()).sum(),
                        before.apply(product.revenue()).sum()
                                / before.apply(product.sold()).sum(),
                        Arrays.copyOfRange(product.demand(), start, start + Season.WEEKS)))
                .toList();
    }
}
