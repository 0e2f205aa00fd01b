package holdback.samples;

import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import holdback.workbook.write.InputDraft;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lessons on a season with a calendar, in which the reorder takes weeks to come. */
final class CalendarLessons {
    private static final int LEAD_TIME = 3;
    private static final int PAST_STYLES = 40;
    private static final double LOG_SD = 0.45;

    private CalendarLessons() {}

    /** Gives a range a twelve-week season, with its curve typed. */
    static InputDraft withCalendar(InputDraft draft) {
        IntStream.rangeClosed(1, FashionSeason.WEEKS)
                .forEach(week -> draft.addRow(InputSheet.SALES_CURVE)
                        .putAll(Map.of(Column.WEEK, week, Column.CURVE_SHARE, FashionSeason.share(week))));
        return draft.set(Setting.SEASON_WEEKS, FashionSeason.WEEKS).set(Setting.LEAD_TIME, LEAD_TIME);
    }

    static Exercise leadTime(Lesson.Request request) {
        Exercise exercise = new Exercise(withCalendar(request.apparel().draft()))
                .paragraph(
                        "The season has twelve weeks, and a reorder takes three to come. A customer who finds nothing meanwhile is lost. Plan this workbook, and read Summary and When to Reorder.");
        Plan plan = exercise.plan();
        Plan slow = exercise.planWith(Setting.LEAD_TIME, 2 * LEAD_TIME);
        return exercise.ask("At the end of which week do you reorder?", (double) plan.reorderWeek())
                .ask("How much do you hold back?", plan.holdback())
                .ask("Set Lead time to 6. How much do you hold back now?", slow.holdback())
                .ask("How much profit do the three more weeks cost?", plan.profit() - slow.profit())
                .conclude(
                        "The first order must last until the reorder lands. A slower supplier means a deeper first order, an earlier read of the sales, and less to gain from holding back.");
    }

    static Exercise salesAreIn(Lesson.Request request) {
        ApparelGenerator apparel = request.apparel();
        InputDraft draft = apparel.draft()
                .set(Setting.SEASON_WEEKS, FashionSeason.WEEKS)
                .set(Setting.LEAD_TIME, LEAD_TIME)
                .set(Setting.REORDER_WEEK, 3)
                .set(Setting.DISTRIBUTION, "lognormal");
        apparel.products().forEach(row -> row.keySet().removeAll(List.of(Column.FORECAST_SD, Column.DEMAND_SD)));
        for (int style = 0; style < PAST_STYLES; style++) {
            Map<Column, Object> like =
                    apparel.products().get(style % apparel.products().size());
            double forecast = ApparelGenerator.number(like, Column.FORECAST);
            Map<Column, Object> fixed = Map.of(
                    Column.SKU,
                    "OLD-" + (101 + style),
                    Column.SEASON,
                    style % 2 == 0 ? "Last year" : "The year before",
                    Column.FORECAST,
                    forecast);
            addWeeks(
                    draft,
                    InputSheet.PAST_SALES,
                    fixed,
                    FashionSeason.demand(forecast, LOG_SD, apparel.random()),
                    FashionSeason.WEEKS,
                    Double.POSITIVE_INFINITY);
        }
        Exercise exercise = new Exercise(draft);
        for (PlanLine line : exercise.plan().lines()) {
            String sku = line.product().sku();
            draft.addRow(InputSheet.ORDERS_PLACED)
                    .putAll(Map.of(Column.SKU, sku, Column.WEEK, 0, Column.QUANTITY, line.firstOrder()));
            addWeeks(
                    draft,
                    InputSheet.SALES,
                    Map.of(Column.SKU, sku),
                    FashionSeason.demand(line.forecast(), LOG_SD, apparel.random()),
                    3,
                    line.firstOrder());
        }
        Plan plan = exercise.plan();
        PlanLine best = Collections.max(
                plan.lines(),
                Comparator.comparingDouble(
                        line -> line.forecast() / line.product().demand().forecast()));
        return exercise.paragraph(
                        "Three weeks of the season are on Sales, and your first order is on Orders Placed. Nobody has typed an SD: two earlier years are on Past Sales. Plan this workbook, and read Second Order.")
                .ask(
                        "Which style is furthest ahead of its forecast?",
                        best.product().sku())
                .ask("How many of it do you reorder?", best.secondOrder())
                .ask(
                        "How many sales, of all styles, do you expect to lose before the reorder lands?",
                        Math.rint(
                                plan.total(line -> line.inSeason().orElseThrow().lostWhileWaiting())))
                .ask("What does the whole reorder cost?", plan.secondSpend())
                .conclude(
                        "A reorder buys only what can still be sold once it has landed. Sales that are lost while it travels need no stock.");
    }

    private static void addWeeks(
            InputDraft draft, InputSheet sheet, Map<Column, Object> fixed, double[] demand, int weeks, double stock) {
        double left = stock;
        for (int week = 1; week <= weeks; week++) {
            double sold = Math.min(left, demand[week - 1]);
            left -= sold;
            Map<Column, Object> row = draft.addRow(sheet);
            row.putAll(fixed);
            row.putAll(Map.of(Column.WEEK, week, Column.QUANTITY, sold));
        }
    }
}
