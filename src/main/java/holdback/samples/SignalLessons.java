package holdback.samples;

import static java.util.Objects.requireNonNull;

import holdback.model.Demand;
import holdback.model.Product;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import holdback.workbook.write.InputDraft;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Lessons on where uncertainty comes from, and on what signals teach. */
final class SignalLessons {
    private static final int PAST_SEASONS = 5;
    private static final int PAST_STYLES = 10;

    private SignalLessons() {}

    static Exercise correlated(Lesson.Request request) {
        Exercise exercise = new Exercise(
                        request.apparel().draft().set(Setting.WITHIN, 0.9).set(Setting.ACROSS, 0.8))
                .paragraph(
                        "All these styles follow one trend: if it catches on they all sell, and if not, none does. Plan this workbook, and look at Risk. Then set both correlations in Settings to 0, and plan again.");
        Plan together = exercise.plan();
        Plan apart = exercise.planAfter(draft -> draft.set(Setting.WITHIN, 0.0).set(Setting.ACROSS, 0.0));
        return exercise.ask("How much do you hold back when the styles move together?", together.holdback())
                .ask("And when they do not?", apart.holdback())
                .ask(
                        "How much more than ordering once do you earn when they move together?",
                        together.profit() - together.singleOrderProfit())
                .ask("And when they do not?", apart.profit() - apart.singleOrderProfit())
                .conclude(
                        "Unrelated styles share a holdback well, as only some need it in any season. Styles that move together all need it at once or not at all, and Risk is far wider.");
    }

    static Exercise signalsAreIn(Lesson.Request request) {
        ApparelGenerator apparel = request.apparel();
        Exercise exercise = new Exercise(apparel.draft());
        List<PlanLine> first = exercise.plan().lines();
        Object strongCategory = apparel.products().get(0).get(Column.CATEGORY);
        for (int i = 0; i < first.size(); i++) {
            Demand demand = first.get(i).product().demand();
            Map<Column, Object> row = apparel.draft().addRow(InputSheet.SIGNALS);
            row.putAll(Map.of(
                    Column.SKU,
                    first.get(i).product().sku(),
                    Column.ORDERED,
                    first.get(i).firstOrder()));
            double surprise = first.get(i).product().category().equals(strongCategory)
                    ? 1.2 + 0.6 * apparel.random().nextDouble()
                    : 1.8 * apparel.random().nextDouble() - 1.2;
            if (i > 0) {
                row.put(Column.SIGNAL, Math.rint(demand.forecast() + surprise * demand.forecastSd()));
            }
        }
        Plan plan = exercise.plan();
        PlanLine withoutSignal = plan.lines().get(0);
        return exercise.paragraph(
                        "You placed the first order six weeks ago, and early sales are on the Signals sheet, scaled to a whole season. "
                                + strongCategory + " is selling well. "
                                + withoutSignal.product().sku()
                                + " reached the shops late, and has no signal. Plan this workbook, and read Second Order.")
                .ask("What does the reorder cost?", plan.secondSpend())
                .ask("How many styles are reordered?", (double) plan.lines().stream()
                        .filter(line -> line.secondOrder() > 0)
                        .count())
                .ask(
                        "By how many units has the forecast of "
                                + withoutSignal.product().sku() + " risen, with no signal of its own?",
                        Math.rint(withoutSignal.forecast()
                                - withoutSignal.product().demand().forecast()))
                .ask("What does reordering add to the expected profit?", plan.profit() - plan.singleOrderProfit())
                .conclude(
                        "A signal is partly luck, so a forecast moves only part of the way toward it. A style without a signal still learns from its category.");
    }

    static Exercise history(Lesson.Request request) {
        ApparelGenerator apparel = request.apparel();
        InputDraft draft = apparel.draft().set(Setting.WITHIN, "").set(Setting.ACROSS, "");
        apparel.products().forEach(row -> row.keySet().removeAll(List.of(Column.FORECAST_SD, Column.DEMAND_SD)));
        addHistory(apparel);
        List<Map<Column, Object>> committeeRows = apparel.products().subList(0, 3);
        double[] disagreement = {0.03, 0.1, 0.22};
        double[] forecasterBiases = {-1.2, -0.4, 0.3, 1.3};
        for (int person = 0; person < forecasterBiases.length; person++) {
            double forecasterBias = forecasterBiases[person];
            draft.opinions(
                    "Buyer " + (char) ('A' + person),
                    IntStream.range(0, committeeRows.size())
                            .<Object>mapToObj(
                                    i -> Math.rint(ApparelGenerator.number(committeeRows.get(i), Column.FORECAST)
                                            * (1 + forecasterBias * disagreement[i])))
                            .toList());
        }
        committeeRows.forEach(
                row -> draft.addRow(InputSheet.COMMITTEE).put(Column.SKU, requireNonNull(row.get(Column.SKU))));
        committeeRows.forEach(row -> row.remove(Column.FORECAST));
        Exercise exercise = new Exercise(draft)
                .paragraph(
                        "Nobody has given you an SD. You do have five past seasons on the Sales History sheet, and four buyers have each forecast the three newest styles on the Committee sheet. Plan this workbook, and read Assumptions.");
        Plan plan = exercise.plan();
        Plan corrected = exercise.planWith(Setting.CORRECT_BIAS, "yes");
        Product disputed = plan.lines().get(2).product();
        return exercise.ask("Which of the committee's styles is the least certain for its size?", disputed.sku())
                .ask(
                        "What Forecast SD does it get, in units?",
                        Math.rint(disputed.demand().forecastSd()))
                .ask("How much do you spend now?", plan.firstSpend())
                .ask(
                        "Past forecasts ran high. Set " + Setting.CORRECT_BIAS.title()
                                + " to yes. How much do you spend now?",
                        corrected.firstSpend())
                .conclude(
                        "Past errors show how far to trust a forecast, and disagreement shows which new styles are doubtful. A bias is only corrected when you ask.");
    }

    /** Demand runs 15% under forecast, with errors common to a season, to a category, and of each style's own. */
    private static void addHistory(ApparelGenerator apparel) {
        Random random = apparel.random();
        List<Object> categories = apparel.products().stream()
                .map(row -> requireNonNull(row.get(Column.CATEGORY)))
                .distinct()
                .toList();
        for (int season = 1; season <= PAST_SEASONS; season++) {
            double common = 0.04 * random.nextGaussian();
            for (Object category : categories) {
                double shared = common + 0.08 * random.nextGaussian();
                for (int style = 0; style < PAST_STYLES; style++) {
                    double forecast = 50.0 * (6 + random.nextInt(30));
                    double mean = forecast * (0.85 + shared + 0.2 * random.nextGaussian());
                    Map<Column, Object> row = apparel.draft().addRow(InputSheet.HISTORY);
                    row.putAll(Map.of(
                            Column.SKU,
                            "OLD-"
                                    + (1000
                                            + apparel.draft()
                                                    .rows(InputSheet.HISTORY)
                                                    .size()),
                            Column.SEASON,
                            "Autumn " + season,
                            Column.CATEGORY,
                            category,
                            Column.FORECAST,
                            forecast));
                    row.put(Column.SIGNAL, Math.max(0, Math.rint(mean + 0.14 * forecast * random.nextGaussian())));
                    row.put(Column.ACTUAL, Math.max(0, Math.rint(mean + 0.1 * forecast * random.nextGaussian())));
                }
            }
        }
    }
}
