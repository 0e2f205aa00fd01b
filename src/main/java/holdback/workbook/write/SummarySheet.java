package holdback.workbook.write;

import holdback.planning.Analysis;
import holdback.planning.BudgetPlan;
import holdback.planning.Plan;
import holdback.planning.Risk;
import holdback.workbook.Display;
import holdback.workbook.Finding;
import holdback.workbook.xlsx.Sheet;
import holdback.workbook.xlsx.Style;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** The plan on one screen, in plain words. */
final class SummarySheet {
    private static final int COLUMNS = 3;
    private static final int MOST_GROUPS = 5;

    private final Sheet sheet;
    private final Plan plan;
    private final Analysis analysis;
    private final Formats formats;

    SummarySheet(Sheet sheet, Plan plan, Analysis analysis) {
        this.sheet = sheet;
        this.plan = plan;
        this.analysis = analysis;
        formats = Formats.of(plan);
    }

    void write(List<Finding> warnings, String signalsSheet) {
        sheet.layout()
                .report()
                .widths(44, Math.max(19, 1.4 * formats.width()), 86)
                .freeze(1, 0);
        sheet.row(1.8)
                .text(plan.afterSignals() ? "Your season, now that signals are in" : "Your buy plan", Style.Look.TITLE);
        sheet.row()
                .text(
                        scope()
                                + (warnings.isEmpty()
                                        ? ""
                                        : " Please read the " + Display.some(warnings.size(), "warning") + " below."),
                        Style.Look.NOTE);
        sheet.row(0.5);
        if (plan.afterSignals()) {
            secondOrder();
        } else {
            firstOrder();
        }
        sheet.row(0.5);
        worth();
        if (plan.hasBudgetGroups()) {
            groups();
        }
        analysis.review().ifPresent(this::myOrder);
        section("What to do next");
        sheet.paragraph(
                plan.afterSignals()
                        ? "Place the reorder on the Second Order sheet. If newer signals come before you do, type them over the old ones and plan this workbook again."
                        : "Place the order on the Orders sheet. When early signals are in, type them on the "
                                + signalsSheet
                                + " sheet of this workbook, save it, and plan it again to get your second order.",
                Style.Look.PARAGRAPH,
                COLUMNS);
        if (!warnings.isEmpty()) {
            section("Warnings");
            warnings.forEach(warning -> sheet.paragraph(warning.toString(), Style.Look.WARNING, COLUMNS));
        }
    }

    private String scope() {
        String budget = plan.hasBudgetLimit()
                ? "a budget of " + formats.words(plan.budget()) + " at cost"
                : "an unlimited budget";
        return Display.some(plan.lines().size(), "product") + ", with " + budget + " for both orders.";
    }

    private void firstOrder() {

        headline(
                "Order now",
                plan.firstSpend(),
                formats.unitWords(plan.unitsNow()) + " units of " + Display.some(plan.productsNow(), "product")
                        + ", at cost");
        String reorder = "On average the reorder will use " + formats.words(plan.secondSpend()) + " of it";
        if (!plan.hasBudgetLimit()) {
            headline(
                    "Expect to reorder",
                    plan.secondSpend(),
                    "With no limit there is nothing to hold back; this is the average reorder");
        } else if (plan.holdsNothingBack()) {
            headline(
                    "Hold back", plan.holdback(), "The money earns more in the first order than it would in a reorder");
        } else {
            headline(
                    "Hold back",
                    plan.holdback(),
                    Display.percent(plan.holdbackShare()) + " of the budget. "
                            + (plan.secondSpend() > 0 ? reorder : "No reorder will need it"));
        }
        headline("Expected profit", plan.profit(), error() + "An average: any one season will differ");
    }

    private void secondOrder() {

        headline(
                "Reorder now",
                plan.secondSpend(),
                formats.unitWords(plan.unitsNow()) + " units of " + Display.some(plan.productsNow(), "product")
                        + ", at cost");
        if (plan.hasBudgetLimit()) {
            headline(
                    "Money left after it",
                    plan.moneyLeft(),
                    "The first order cost " + formats.words(plan.firstSpend()) + ", which left "
                            + formats.words(plan.holdback()));
        }
        headline(
                "Expected profit",
                plan.profit(),
                "For the whole season, given the signals. An average: the season will differ");
    }

    private String error() {
        double error = Math.max(plan.profitError(), formats.money().equals(Style.CENTS) ? 0.01 : 1);
        return "Calculated to within ±" + formats.words(error) + " (standard error). ";
    }

    private void worth() {
        OptionalDouble relative = plan.relativeGainOverSingleOrder();
        String share = relative.isPresent() ? ", so this is " + Display.percent(relative.getAsDouble()) + " more" : "";
        line(
                plan.afterSignals() ? "More than not reordering" : "More than ordering once",
                plan.gainOverSingleOrder(),
                (plan.afterSignals() ? "The first order alone" : "The best single order") + " would earn "
                        + formats.words(plan.singleOrderProfit()) + share);
        BudgetPlan marginal = plan.marginalBudget();
        String where = plan.hasBudgetGroups() ? " In " + name(marginal) + "." : "";
        line(
                "A further 1,000 of budget would earn",
                analysis.furtherThousand(),
                marginal.value() < 0.005
                        ? "The budget is ample: more would add next to nothing." + where
                        : "After paying for the stock. The next 1 earns " + Display.fixed(marginal.value(), 2)
                                + ", and each further one less." + where);
        Risk.Spread seasons = analysis.risk().plan();
        line(
                "Profit in a bad season",
                seasons.percentile(0.05),
                "One season in 20 is worse, and one in 20 beats " + formats.words(seasons.percentile(0.95))
                        + ". See Risk");
        plan.unroundedProfit()
                .ifPresent(unrounded -> line(
                        "Case packs and MOQs cost",
                        plan.costOfLots().orElseThrow(),
                        "If any fraction of a unit could be ordered, expected profit would be "
                                + formats.words(unrounded)));
    }

    private void groups() {
        section("Budget groups");
        line(
                "Pooling them would earn",
                analysis.poolingGain().orElse(0),
                "More profit, if all products shared one budget of the same total. See Groups");
        plan.budgetsInUse().stream()
                .sorted(Comparator.comparingDouble(budgetPlan -> -budgetPlan.value()))
                .limit(MOST_GROUPS)
                .forEach(budgetPlan -> sheet.row()
                        .text("A further 1 in " + name(budgetPlan) + " earns", Style.Look.BODY)
                        .number(budgetPlan.value(), Style.Look.BODY.with("0.00"))
                        .text(
                                "First order " + formats.words(budgetPlan.firstSpend()) + ", held back "
                                        + formats.words(budgetPlan.holdback()),
                                Style.Look.INDENTED_NOTE));
    }

    private void myOrder(Analysis.Review review) {
        double profit = plan.myOrderProfit().orElseThrow();
        section("Your own order");
        line(
                "My Order would earn",
                profit,
                "It costs " + formats.words(review.spend())
                        + ", and is followed by the best reorder that the rest allows");
        line(
                "The plan earns more by",
                plan.gainOverMyOrder().orElseThrow(),
                review.changes().isEmpty()
                        ? "No small change to your order is worth making"
                        : "Make these changes in turn. Each figure is the gain so far");
        for (Analysis.Change change : review.changes()) {
            line(
                    (change.to() > change.from() ? "Raise " : "Cut ")
                            + change.product().sku(),
                    change.gain(),
                    "From " + formats.unitWords(change.from()) + " to " + formats.unitWords(change.to()) + " units");
        }
    }

    private static String name(BudgetPlan budgetPlan) {
        return budgetPlan.budget().group().isEmpty()
                ? "the main budget"
                : budgetPlan.budget().group();
    }

    private void section(String title) {
        sheet.row(0.5);
        sheet.row(1.2).text(title, Style.Look.SECTION);
    }

    private void headline(String label, double value, String note) {
        sheet.row(1.7)
                .text(label, Style.Look.HEADLINE)
                .number(value, Style.Look.HEADLINE.with(formats.money()))
                .text(note, Style.Look.HEADLINE_NOTE);
    }

    private void line(String label, double value, String note) {
        sheet.row(1.15)
                .text(label, Style.Look.BODY)
                .number(value, Style.Look.BODY.with(formats.money()))
                .text(note, Style.Look.INDENTED_NOTE);
    }
}
