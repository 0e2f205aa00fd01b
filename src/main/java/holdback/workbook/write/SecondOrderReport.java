package holdback.workbook.write;

import holdback.model.Stage;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.xlsx.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** How the sheets report a second order: what to reorder, given the signals. */
final class SecondOrderReport implements StageReport {
    private final Plan plan;
    private final Stage.SecondOrder stage;
    private final Formats formats;

    SecondOrderReport(Plan plan, Stage.SecondOrder stage) {
        this.plan = plan;
        this.stage = stage;
        formats = Formats.of(plan);
    }

    @Override
    public void leadingSheets(Function<String, Sheet> add) {
        String note = "The reorder costs " + formats.words(plan.spendNow())
                + (plan.hasBudgetLimit()
                        ? " of the " + formats.words(plan.holdback()) + " held back. Money left: "
                                + formats.words(plan.moneyLeft()) + "."
                        : ".");
        new OrderTable(plan)
                .key("Reorder Now", formats.order(), PlanLine::orderNow)
                .key("Cost Now", formats.money(), PlanLine::spendNow)
                .unrounded()
                .summed(
                        "Forecast Before",
                        formats.units(),
                        line -> line.product().demand().forecast())
                .unsummed("Signal", formats.units(), i -> stage.signals().signal()[i])
                .summed("Forecast After", formats.units(), PlanLine::forecast)
                .unsummed("SD After", formats.units(), i -> plan.lines().get(i).sd())
                .onHand()
                .summed("Ordered Before", formats.order(), PlanLine::firstOrder)
                .summed("Stock After", formats.order(), PlanLine::stock)
                .write(add.apply("Second Order"), "What to reorder now", note);
    }

    @Override
    public void orders(Sheet sheet) {
        new OrderTable(plan)
                .summed("First Order", formats.order(), PlanLine::firstOrder)
                .summed("First Order Cost", formats.money(), PlanLine::firstSpend)
                .summed("Forecast", formats.units(), PlanLine::forecast)
                .onHand()
                .summed("Second Order", formats.order(), PlanLine::secondOrder)
                .expectedResults()
                .write(
                        sheet,
                        "The season, product by product",
                        "Both orders, and what to expect of them given the signals.");
    }

    @Override
    public List<Headline> headlines() {
        List<Headline> headlines = new ArrayList<>();
        headlines.add(new Headline("Reorder now", plan.spendNow(), formats.orderWords(plan)));
        if (plan.hasBudgetLimit()) {
            headlines.add(new Headline(
                    "Money left after it",
                    plan.moneyLeft(),
                    "The first order cost " + formats.words(plan.firstSpend()) + ", which left "
                            + formats.words(plan.holdback())));
        }
        headlines.add(new Headline(
                "Expected profit",
                plan.profit(),
                "For the whole season, given the signals. An average: the season will differ"));
        return headlines;
    }

    @Override
    public String nextStep(String signalsSheet) {
        return "Place the reorder on the Second Order sheet. If newer signals come before you do, type them over the old ones and plan this workbook again.";
    }

    @Override
    public SummaryWording summary() {
        return new SummaryWording(
                "Your season, now that signals are in", "More than not reordering", "The first order alone");
    }

    @Override
    public CurveWording curves() {
        return new CurveWording(
                "Reorder",
                "Reorder",
                "With reorder",
                "No reorder",
                "Money left",
                "The reorder grows until a further unit no longer pays.");
    }

    @Override
    public ColumnTitles columns() {
        return new ColumnTitles("Reorder Spend", "No Reorder", "Reorder");
    }
}
