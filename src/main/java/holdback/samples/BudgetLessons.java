package holdback.samples;

import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import holdback.workbook.write.InputDraft;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Random;

/** Lessons on what the budget and the reorder's cost do to a plan. */
final class BudgetLessons {
    private BudgetLessons() {}

    static Exercise firstPlan(Lesson.Request request) {
        Exercise exercise = new Exercise(request.apparel().draft())
                .paragraph(
                        "You buy an autumn range. Stock ordered now is cheap, but you must go by the forecast. In six weeks you will have early sales, and can reorder at a higher cost. One budget pays for both orders.")
                .paragraph(
                        "Look through Products, Costs and Settings. Then plan this workbook, and read Summary and Orders.");
        return basics(exercise)
                .conclude(
                        "Money held back goes to whichever styles turn out strong. That earns more than the cheaper first cost saves.");
    }

    /** The questions that fit any first order. */
    static Exercise basics(Exercise exercise) {
        Plan plan = exercise.plan();
        PlanLine likeliest = Collections.max(plan.lines(), Comparator.comparingDouble(PlanLine::reorderChance));
        return exercise.ask("How much should you spend now?", plan.firstSpend())
                .ask("How much should you hold back?", plan.holdback())
                .ask("What profit can you expect?", plan.profit())
                .ask("How much more is that than ordering once?", plan.profit() - plan.singleOrderProfit())
                .ask(
                        "Which style is most likely to be reordered?",
                        likeliest.product().sku());
    }

    static Exercise tightBudget(Lesson.Request request) {
        ApparelGenerator apparel = request.apparel();
        Map<Column, Object> thin = apparel.costs().get(apparel.random().nextInt(request.products()));
        double cost = ApparelGenerator.cents(0.8 * ApparelGenerator.number(thin, Column.PRICE));
        thin.putAll(Map.of(
                Column.FIRST_COST, cost, Column.SECOND_COST, ApparelGenerator.cents(1.1 * cost), Column.PENALTY, 0.0));
        Exercise exercise = new Exercise(apparel.draft().set(Setting.BUDGET, apparel.budget(0.5)))
                .paragraph(
                        "Finance has cut your budget to half of what the forecast would cost. The easy answer is to halve every order. Plan this workbook, and see what the plan does instead.");
        Plan plan = exercise.plan();
        double full = apparel.budget(1);
        return exercise.ask("How many styles are dropped from the first order?", (double) plan.lines().stream()
                        .filter(line -> line.firstOrder() == 0)
                        .count())
                .ask(
                        "Which style earns least on the money in it, and how is it treated?",
                        thin.get(Column.SKU) + ": dropped")
                .ask(
                        "What would the next 1 of budget earn?",
                        plan.marginalBudget().value())
                .ask(
                        "Set Budget to " + Display.count(full) + ". How much more profit can you expect?",
                        exercise.planWith(Setting.BUDGET, full).profit() - plan.profit())
                .conclude(
                        "Scarce money goes where it returns most. Thin margins are dropped whole, so that the best styles stay well stocked.");
    }

    /** The paper's one-product example, in other units, so that the effect holds for every seed. */
    static Exercise lessBudget(Lesson.Request request) {
        Random random = request.apparel().random();
        double units = 10.0 * (5 + random.nextInt(10) + 10 * request.trainee());
        double money = 2 + random.nextInt(8);
        InputDraft draft = new InputDraft().set(Setting.BUDGET, 160 * units * money);
        draft.addRow(InputSheet.PRODUCTS)
                .putAll(Map.of(
                        Column.SKU,
                        "PARKA-01",
                        Column.NAME,
                        "Summit Parka, Navy",
                        Column.FORECAST,
                        20 * units,
                        Column.FORECAST_SD,
                        4.5 * units,
                        Column.DEMAND_SD,
                        1.4 * units));
        draft.addRow(InputSheet.COSTS)
                .putAll(Map.of(
                        Column.SKU,
                        "PARKA-01",
                        Column.PRICE,
                        20 * money,
                        Column.FIRST_COST,
                        5 * money,
                        Column.SECOND_COST,
                        7 * money,
                        Column.SALVAGE,
                        money,
                        Column.PENALTY,
                        2 * money));
        Exercise exercise = new Exercise(draft)
                .paragraph(
                        "You buy one parka, with a comfortable budget. Then the budget is cut by three tenths. Before you plan, guess: will the first order go down?");
        double cut = 112 * units * money;
        Plan ample = exercise.plan();
        Plan tight = exercise.planWith(Setting.BUDGET, cut);
        return exercise.ask(
                        "How many units do you order now?", ample.lines().get(0).firstOrder())
                .ask(
                        "Set Budget to " + Display.count(cut) + ". How many now?",
                        tight.lines().get(0).firstOrder())
                .ask("How much profit does the cut cost?", ample.profit() - tight.profit())
                .conclude(
                        "With less money you could not afford a large reorder at the higher cost, so you take more of your cover now, while units are cheap.");
    }

    static Exercise dearReorders(Lesson.Request request) {
        ApparelGenerator apparel = request.apparel();
        premium(apparel.draft(), 1.6);
        Exercise exercise = new Exercise(apparel.draft())
                .paragraph(
                        "Reorders must come by air, at 60% over the first cost. A nearby factory offers them at only 10% over. Plan this workbook as it is. Then set every Second Cost to 1.1 times the First Cost, and plan again.");
        Plan dear = exercise.plan();
        Plan cheap = exercise.planAfter(draft -> premium(draft, 1.1));
        return exercise.ask("How much do you hold back with air freight?", dear.holdback())
                .ask("How much with the nearby factory?", cheap.holdback())
                .ask("How much more profit does the nearby factory bring?", cheap.profit() - dear.profit())
                .conclude(
                        "The dearer the reorder, the more you buy early. The gain in profit is the most that it is worth paying to secure the faster supplier.");
    }

    private static void premium(InputDraft draft, double factor) {
        draft.rows(InputSheet.COSTS)
                .forEach(row -> row.put(Column.SECOND_COST, factor * ApparelGenerator.number(row, Column.FIRST_COST)));
    }
}
