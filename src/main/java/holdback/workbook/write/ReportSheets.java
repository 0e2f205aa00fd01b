package holdback.workbook.write;

import holdback.planning.Analysis;
import holdback.planning.BudgetPoint;
import holdback.planning.Plan;
import holdback.workbook.Finding;
import holdback.workbook.Reading;
import holdback.workbook.xlsx.Sheet;
import java.util.List;
import java.util.function.Function;

/** The sheets that report a plan, in the order of their tabs. */
final class ReportSheets {
    private ReportSheets() {}

    /**
     * @param add makes an empty sheet of about this name
     * @param signalsSheet the name of the sheet on which the planner types signals
     */
    static void write(
            Function<String, Sheet> add,
            Plan plan,
            List<BudgetPoint> budgetCurve,
            Analysis analysis,
            Reading reading,
            List<Finding> warnings,
            String signalsSheet) {
        OrderSheets orders = new OrderSheets(plan);
        if (plan.afterSignals()) {
            orders.secondOrder(add.apply("Second Order"));
        }
        new SummarySheet(add.apply("Summary"), plan, analysis).write(warnings, signalsSheet);
        orders.orders(add.apply("Orders"));
        if (plan.hasBudgetGroups()) {
            DetailSheets.groups(add.apply("Groups"), plan, analysis);
        }
        new CurvesSheet(add.apply("Profit Curves"), plan).write(budgetCurve, analysis);
        new SensitivitySheet(add.apply("Sensitivity"), plan).write(analysis);
        RiskSheet.write(add.apply("Risk"), plan, analysis.risk());
        reading.assumptions()
                .ifPresent(assumptions -> DetailSheets.assumptions(add.apply("Assumptions"), plan, assumptions));
    }
}
