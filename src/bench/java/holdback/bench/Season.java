package holdback.bench;

import holdback.samples.FashionSeason;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A season to replay, with the past products that a planner would have known of. */
record Season(List<Item> past, List<Item> range) {
    static final int WEEKS = FashionSeason.WEEKS;

    /** One product, with its demand in each week. */
    record Item(String sku, double forecast, double price, double[] demand) {}

    /** The pooled weekly shares of the past products. */
    double[] curve() {
        double total = past.stream()
                .flatMapToDouble(item -> Arrays.stream(item.demand()))
                .sum();
        return IntStream.range(0, WEEKS)
                .mapToDouble(week ->
                        past.stream().mapToDouble(item -> item.demand()[week]).sum() / total)
                .toArray();
    }
}
