package holdback.samples;

import holdback.planning.Plan;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import holdback.workbook.write.InputDraft;
import java.util.Map;

/** The numerical examples of Serel (2012). In a class, each trainee gets another budget. */
final class PaperLessons {
    /** Price, shortage penalty, salvage and first cost, which the paper keeps alike for all products of an example. */
    private record Common(double price, double penalty, double salvage, double firstCost) {}

    private static final double[][] DEMAND_COVARIANCE = {{2, 0, 0}, {0, 2, 0}, {0, 0, 2}};
    private static final double[][] FORECAST_COVARIANCE = {{20, 0, 0}, {0, 10, 0}, {0, 0, 20}};
    private static final double[] FORECASTS = {20, 20, 20};

    private PaperLessons() {}

    static Exercise oneProduct(Lesson.Request request) {
        return example(
                request,
                120,
                new Common(20, 2, 1, 5),
                new double[] {7},
                FORECASTS,
                new double[][] {{20}},
                new double[][] {{2}});
    }

    static Exercise threeProducts(Lesson.Request request) {
        return example(
                request,
                340,
                new Common(20, 2, 1, 5),
                new double[] {7, 7, 10},
                FORECASTS,
                FORECAST_COVARIANCE,
                DEMAND_COVARIANCE);
    }

    static Exercise thinMargins(Lesson.Request request) {
        return example(
                request,
                300,
                new Common(8, 0, 1, 5),
                new double[] {6, 6, 7},
                FORECASTS,
                FORECAST_COVARIANCE,
                DEMAND_COVARIANCE);
    }

    static Exercise correlated(Lesson.Request request) {
        return example(
                request,
                160,
                new Common(12, 2, 1, 3),
                new double[] {5, 5, 7},
                new double[] {10, 15, 15},
                new double[][] {{10, 10, -5}, {10, 15, -8}, {-5, -8, 10}},
                new double[][] {{2, 2, -1}, {2, 3, -2}, {-1, -2, 3}});
    }

    static Exercise twoProducts(Lesson.Request request) {
        return example(
                request,
                230,
                new Common(15, 2, 1, 5),
                new double[] {7, 7},
                FORECASTS,
                new double[][] {{20, -18}, {-18, 20}},
                new double[][] {{2, -1.8}, {-1.8, 2}});
    }

    private static Exercise example(
            Lesson.Request request,
            double budget,
            Common common,
            double[] secondCost,
            double[] forecast,
            double[][] forecastCovariance,
            double[][] demandCovariance) {
        InputDraft draft = new InputDraft()
                .set(Setting.BUDGET, budget + request.trainee())
                .set(Setting.ROUND, "no")
                .matrix(InputSheet.FORECAST_COVARIANCE, forecastCovariance)
                .matrix(InputSheet.DEMAND_COVARIANCE, demandCovariance);
        for (int i = 0; i < secondCost.length; i++) {
            String sku = "P" + (i + 1);
            draft.addRow(InputSheet.PRODUCTS).putAll(Map.of(Column.SKU, sku, Column.FORECAST, forecast[i]));
            draft.addRow(InputSheet.COSTS)
                    .putAll(Map.of(
                            Column.SKU,
                            sku,
                            Column.PRICE,
                            common.price(),
                            Column.FIRST_COST,
                            common.firstCost(),
                            Column.SECOND_COST,
                            secondCost[i],
                            Column.SALVAGE,
                            common.salvage(),
                            Column.PENALTY,
                            common.penalty()));
        }
        Exercise exercise = new Exercise(draft)
                .paragraph(
                        "This is an example from the paper that Holdback's model comes from: Serel (2012), International Journal of Production Economics. Orders are left unrounded, as they are there. Plan this workbook, and read Summary and Orders.");
        Plan plan = exercise.plan();
        plan.lines()
                .forEach(line -> exercise.ask(
                        "What is the first order of " + line.product().sku() + "?", line.firstOrder()));
        return exercise.ask("What is the expected profit?", plan.profit())
                .ask("What would the best single order earn?", plan.singleOrderProfit())
                .conclude(
                        "Profit Curves shows the other budgets of the paper's tables. The paper searched a grid, so its figures can differ from these in the last digit.");
    }
}
