package holdback.bench;

import holdback.bench.Sales.Weeks;
import holdback.job.Pipeline;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.planning.Planner;
import holdback.planning.Progress;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import holdback.workbook.write.InputDraft;
import holdback.workbook.write.InputWorkbook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Plans past seasons of a real retailer through real workbooks, and counts what the orders would have earned. Costs are
 * assumed, as the sales file has none.
 */
final class BackTest {
    private static final double FIRST_COST = 0.45;
    private static final double SECOND_COST = 0.52;
    private static final double SALVAGE = 0.2;
    private static final double[] BUDGETS = {0.7, 1.0, 1.3};

    /** Three runs of weeks, one after the other: those behind the forecast, the signal, and the season. */
    private record Calendar(Weeks forecast, Weeks signal, Weeks season) {
        static Calendar ending(int end, int forecastWeeks, int signalWeeks, int seasonWeeks) {
            int season = end - seasonWeeks;
            return new Calendar(
                    new Weeks(season - signalWeeks - forecastWeeks, season - signalWeeks),
                    new Weeks(season - signalWeeks, season),
                    new Weeks(season, end));
        }

        /** The latest like it whose season was over when this one's first order is placed. */
        Calendar previous() {
            int weeks = season.to() - forecast.to();
            return new Calendar(forecast.earlier(weeks), signal.earlier(weeks), season.earlier(weeks));
        }

        /** A product's rate of sale in some weeks, on the scale of the season. */
        double scaled(Sales sales, Weeks weeks) {
            return weeks.sum(sales.demand()) * season.count() / weeks.count();
        }
    }

    /** A past season for the History sheet, and the season to plan. */
    private record Split(
            Calendar past,
            List<Sales> known,
            Calendar next,
            List<Sales> planned,
            double forecastFactor,
            double signalFactor) {}

    private record Outcome(double predicted, double twoOrders, double oneOrder, double forecastBought) {}

    private final List<Sales> all;

    BackTest(List<Sales> all) {
        this.all = all;
    }

    void run(long seed) {
        report("Only the past is known: History is an earlier season, and nothing is scaled.", strictSplits(seed));
        report(
                "The season's level is known: History is other products in the same weeks, and scales forecast and signal.",
                levelKnownSplits(seed));
    }

    /** Twelve calendars, each planned for two random halves of the products that were steady at the time. */
    private List<Split> strictSplits(long seed) {
        List<Split> splits = new ArrayList<>();
        for (int end = 30; end <= 52; end += 2) {
            Calendar next = Calendar.ending(end, 12, 6, 8);
            next = next.previous().forecast().from() >= 1 ? next : Calendar.ending(end, 10, 4, 5);
            for (List<Sales> half : halves(next, seed + end)) {
                splits.add(new Split(next.previous(), steady(next.previous()), next, half, 1, 1));
            }
        }
        return splits;
    }

    /** Twelve calendars, each half of the products planned from the other half's results. */
    private List<Split> levelKnownSplits(long seed) {
        List<Split> splits = new ArrayList<>();
        for (int end = 41; end <= 52; end++) {
            Calendar calendar = Calendar.ending(end, Math.min(26, end - 26), 12, 13);
            List<List<Sales>> halves = halves(calendar, seed + end);
            for (int side = 0; side < 2; side++) {
                List<Sales> known = halves.get(side);
                ToDoubleFunction<Weeks> total = weeks -> known.stream()
                        .mapToDouble(sales -> calendar.scaled(sales, weeks))
                        .sum();
                double actual = total.applyAsDouble(calendar.season());
                splits.add(new Split(
                        calendar,
                        known,
                        calendar,
                        halves.get(1 - side),
                        actual / total.applyAsDouble(calendar.forecast()),
                        actual / total.applyAsDouble(calendar.signal())));
            }
        }
        return splits;
    }

    private List<Sales> steady(Calendar calendar) {
        return all.stream().filter(sales -> sales.isSteady(calendar.forecast())).toList();
    }

    private List<List<Sales>> halves(Calendar calendar, long seed) {
        List<Sales> products = new ArrayList<>(steady(calendar));
        Collections.shuffle(products, new Random(seed));
        return List.of(
                products.subList(0, products.size() / 2), products.subList(products.size() / 2, products.size()));
    }

    private static void report(String title, List<Split> splits) {
        System.out.printf(
                Locale.ROOT,
                "%n%s %d splits of %d to %d products.%n%n",
                title,
                splits.size(),
                splits.stream().mapToInt(split -> split.planned().size()).min().orElseThrow(),
                splits.stream().mapToInt(split -> split.planned().size()).max().orElseThrow());
        System.out.println(
                "| Budget | Distribution | Against buying the forecast | Worst | Splits lost | Against one order | Predicted against realised |\n|--:|---|--:|--:|--:|--:|--:|");
        for (double budget : BUDGETS) {
            for (String distribution : Setting.DISTRIBUTION.choices()) {
                List<Outcome> outcomes = splits.stream()
                        .map(split -> play(split, budget, distribution))
                        .toList();
                double[] gains = outcomes.stream()
                        .mapToDouble(each -> 100 * (each.twoOrders() / each.forecastBought() - 1))
                        .sorted()
                        .toArray();
                double[] promises = outcomes.stream()
                        .mapToDouble(each -> 100 * (each.predicted() / each.twoOrders() - 1))
                        .sorted()
                        .toArray();
                System.out.printf(
                        Locale.ROOT,
                        "| %.1f | %s | %+.1f%% | %+.1f%% | %d | %+.1f%% | %+.0f%% (%+.0f%% to %+.0f%%) |%n",
                        budget,
                        distribution,
                        Arrays.stream(gains).average().orElseThrow(),
                        gains[0],
                        Arrays.stream(gains).filter(gain -> gain < 0).count(),
                        outcomes.stream()
                                .mapToDouble(each -> 100 * (each.twoOrders() / each.oneOrder() - 1))
                                .average()
                                .orElseThrow(),
                        Arrays.stream(promises).average().orElseThrow(),
                        promises[0],
                        promises[promises.length - 1]);
            }
        }
    }

    private static Outcome play(Split split, double budget, String distribution) {
        Calendar next = split.next();
        List<Sales> planned = split.planned();
        double[] forecast = planned.stream()
                .mapToDouble(sales -> split.forecastFactor() * next.scaled(sales, next.forecast()))
                .toArray();
        double[] price = planned.stream()
                .mapToDouble(sales -> sales.price(next.forecast()))
                .toArray();
        InputDraft draft = new InputDraft()
                .set(Setting.DISTRIBUTION, distribution)
                .set(
                        Setting.BUDGET,
                        budget
                                * IntStream.range(0, price.length)
                                        .mapToDouble(i -> FIRST_COST * price[i] * forecast[i])
                                        .sum());
        for (int i = 0; i < price.length; i++) {
            draft.addRow(InputSheet.PRODUCTS)
                    .putAll(Map.of(Column.SKU, planned.get(i).code(), Column.FORECAST, forecast[i]));
            draft.addRow(InputSheet.COSTS)
                    .putAll(Map.of(
                            Column.SKU,
                            planned.get(i).code(),
                            Column.PRICE,
                            price[i],
                            Column.FIRST_COST,
                            FIRST_COST * price[i],
                            Column.SECOND_COST,
                            SECOND_COST * price[i],
                            Column.SALVAGE,
                            SALVAGE * price[i]));
        }
        Calendar past = split.past();
        split.known()
                .forEach(sales -> draft.addRow(InputSheet.HISTORY)
                        .putAll(Map.of(
                                Column.SKU,
                                sales.code(),
                                Column.FORECAST,
                                split.forecastFactor() * past.scaled(sales, past.forecast()),
                                Column.SIGNAL,
                                split.signalFactor() * past.scaled(sales, past.signal()),
                                Column.ACTUAL,
                                past.scaled(sales, past.season()))));
        Plan first = plan(draft);
        for (int i = 0; i < price.length; i++) {
            draft.addRow(InputSheet.SIGNALS)
                    .putAll(Map.of(
                            Column.SKU,
                            planned.get(i).code(),
                            Column.ORDERED,
                            first.lines().get(i).firstOrder(),
                            Column.SIGNAL,
                            split.signalFactor() * next.scaled(planned.get(i), next.signal())));
        }
        List<PlanLine> second = plan(draft).lines();
        ToDoubleFunction<IntFunction<double[]>> earned = orders -> IntStream.range(0, price.length)
                .mapToDouble(i -> {
                    double[] units = orders.apply(i);
                    double sold = Math.min(
                            units[0] + units[1],
                            next.season().sum(planned.get(i).demand()));
                    return price[i]
                            * (sold
                                    + SALVAGE * (units[0] + units[1] - sold)
                                    - FIRST_COST * units[0]
                                    - SECOND_COST * units[1]);
                })
                .sum();
        return new Outcome(
                first.profit(),
                earned.applyAsDouble(i ->
                        new double[] {second.get(i).firstOrder(), second.get(i).secondOrder()}),
                earned.applyAsDouble(i -> new double[] {first.lines().get(i).singleOrder(), 0}),
                earned.applyAsDouble(i -> new double[] {Math.min(1, budget) * forecast[i], 0}));
    }

    private static Plan plan(InputDraft draft) {
        return new Planner(Pipeline.read(InputWorkbook.write(draft)).request(), Progress.SILENT).plan();
    }
}
