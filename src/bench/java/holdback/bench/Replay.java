package holdback.bench;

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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** One season, played week by week with one reorder. A buyer sees only what was sold. Costs are assumed. */
final class Replay {
    static final int REVIEW_WEEK = 3;
    static final int LEAD_TIME = 3;

    /** The second cost and the salvage, over the first cost: 52% and 20% of the price where that is 45%. */
    private static final double SECOND_COST = 52 / 45.0;

    private static final double SALVAGE = 20 / 45.0;

    /** The planners' rule: its first spend, what a week that sold out counts for, and the share of a season that the forecast does. */
    private static final double FIRST_SHARE = 0.775;

    private static final double SOLD_OUT_FACTOR = 1.5;
    private static final double FORECAST_WEIGHT = 0.03;

    record Outcome(double promised, double earned) {}

    private final Season season;
    private final List<Season.Item> range;
    private final double[] cost;
    private final double budgetShare;
    private final double budget;

    /** First costs are 45% of the price or, if {@code varied}, from 30% to 60%. The budget is a share of the forecast's cost. */
    Replay(Season season, double budgetShare, boolean varied) {
        this.season = season;
        this.budgetShare = budgetShare;
        range = season.range();
        Random random = new Random(range.size());
        cost = range.stream()
                .mapToDouble(item -> item.price() * (varied ? 0.3 + 0.3 * random.nextDouble() : 0.45))
                .toArray();
        budget = budgetShare * spend(forecastTimes(1));
    }

    double buyingTheForecast() {
        return profit(forecastTimes(Math.min(1, budgetShare)), new double[range.size()]);
    }

    /** Projects the season from the rate to date, and orders what the weeks after arrival need, scaled down to the money left. */
    double plannersRule() {
        double[] first = forecastTimes(FIRST_SHARE * budgetShare);
        double[] curve = season.curve();
        double[] second = new double[first.length];
        for (int i = 0; i < first.length; i++) {
            double[] sold = sales(i, first[i], 0);
            double stock = first[i];
            double units = FORECAST_WEIGHT * range.get(i).forecast();
            double share = FORECAST_WEIGHT;
            for (int week = 0; week < REVIEW_WEEK && stock > 0; week++) {
                stock -= sold[week];
                units += sold[week] * (stock > 0 ? 1 : SOLD_OUT_FACTOR);
                share += curve[week];
            }
            double waiting = units
                    / share
                    * Arrays.stream(curve, REVIEW_WEEK, REVIEW_WEEK + LEAD_TIME).sum();
            double after = units
                    / share
                    * Arrays.stream(curve, REVIEW_WEEK + LEAD_TIME, curve.length)
                            .sum();
            second[i] = Math.max(0, after - Math.max(0, stock - waiting));
        }
        double scale = Math.min(1, (budget - spend(first)) / (SECOND_COST * spend(second)));
        return profit(first, Arrays.stream(second).map(units -> scale * units).toArray());
    }

    /** Through two real workbooks: one before the season, and one with the sales up to the review. */
    Outcome holdback(String distribution) {
        InputDraft draft = new InputDraft()
                .set(Setting.BUDGET, budget)
                .set(Setting.DISTRIBUTION, distribution)
                .set(Setting.SEASON_WEEKS, Season.WEEKS)
                .set(Setting.LEAD_TIME, LEAD_TIME)
                .set(Setting.REORDER_WEEK, REVIEW_WEEK);
        for (int i = 0; i < cost.length; i++) {
            Season.Item item = range.get(i);
            draft.addRow(InputSheet.PRODUCTS).putAll(Map.of(Column.SKU, item.sku(), Column.FORECAST, item.forecast()));
            draft.addRow(InputSheet.COSTS)
                    .putAll(Map.of(
                            Column.SKU,
                            item.sku(),
                            Column.PRICE,
                            item.price(),
                            Column.FIRST_COST,
                            cost[i],
                            Column.SECOND_COST,
                            SECOND_COST * cost[i],
                            Column.SALVAGE,
                            SALVAGE * cost[i]));
        }
        season.past()
                .forEach(item -> addWeeks(
                        draft,
                        InputSheet.PAST_SALES,
                        Map.of(Column.SKU, item.sku(), Column.FORECAST, item.forecast()),
                        item.demand()));
        Plan before = plan(draft);
        double[] first =
                before.lines().stream().mapToDouble(PlanLine::firstOrder).toArray();
        for (int i = 0; i < first.length; i++) {
            draft.addRow(InputSheet.ORDERS_PLACED)
                    .putAll(Map.of(Column.SKU, range.get(i).sku(), Column.WEEK, 0, Column.QUANTITY, first[i]));
            addWeeks(
                    draft,
                    InputSheet.SALES,
                    Map.of(Column.SKU, range.get(i).sku()),
                    Arrays.copyOf(sales(i, first[i], 0), REVIEW_WEEK));
        }
        return new Outcome(
                before.profit(),
                profit(
                        first,
                        plan(draft).lines().stream()
                                .mapToDouble(PlanLine::secondOrder)
                                .toArray()));
    }

    private static void addWeeks(InputDraft draft, InputSheet sheet, Map<Column, Object> product, double[] units) {
        for (int week = 1; week <= units.length; week++) {
            Map<Column, Object> row = draft.addRow(sheet);
            row.putAll(product);
            row.putAll(Map.of(Column.WEEK, week, Column.QUANTITY, units[week - 1]));
        }
    }

    private static Plan plan(InputDraft draft) {
        return new Planner(Pipeline.read(InputWorkbook.write(draft)).request(), Progress.SILENT).plan();
    }

    private double[] sales(int product, double first, double second) {
        double[] sold = new double[Season.WEEKS];
        double stock = first;
        for (int week = 0; week < sold.length; week++) {
            stock += week == REVIEW_WEEK + LEAD_TIME ? second : 0;
            sold[week] = Math.min(stock, range.get(product).demand()[week]);
            stock -= sold[week];
        }
        return sold;
    }

    private double profit(double[] first, double[] second) {
        double profit = -spend(first) - SECOND_COST * spend(second);
        for (int i = 0; i < first.length; i++) {
            double sold = Arrays.stream(sales(i, first[i], second[i])).sum();
            profit += range.get(i).price() * sold + SALVAGE * cost[i] * (first[i] + second[i] - sold);
        }
        return profit;
    }

    private double[] forecastTimes(double factor) {
        return range.stream().mapToDouble(item -> factor * item.forecast()).toArray();
    }

    private double spend(double[] units) {
        return IntStream.range(0, cost.length)
                .mapToDouble(i -> cost[i] * units[i])
                .sum();
    }
}
