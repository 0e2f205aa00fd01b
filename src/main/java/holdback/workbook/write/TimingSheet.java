package holdback.workbook.write;

import holdback.model.SeasonCalendar;
import holdback.planning.Analysis;
import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.xlsx.Chart;
import holdback.workbook.xlsx.Sheet;
import holdback.workbook.xlsx.Style;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** When to reorder: profit against the week, what a shorter lead time would earn, and the curve that both rest on. */
final class TimingSheet {
    private final Plan plan;
    private final SeasonCalendar calendar;
    private final Formats formats;
    private final ChartPanels panels;

    TimingSheet(Sheet sheet, Plan plan) {
        this.plan = plan;
        calendar = plan.assortment().calendar().orElseThrow();
        formats = Formats.of(plan);
        panels = new ChartPanels(sheet, "When to reorder", formats);
    }

    void write(Analysis.Timing timing) {
        panels.start(
                "Profit against the reorder week",
                "A later reorder knows more, and has less of the season left. Each week has its own best first order. Orders gives each product's last useful week.");
        profits(
                timing.byWeek(),
                "Reorder at the End of Week",
                calendar.reorderWeek().orElseThrow());
        if (timing.byLeadTime().size() > 1) {
            panels.start(
                    "What a shorter lead time would be worth",
                    "Every lead time is cut by this many weeks. The gain is the most that a faster supplier, or air freight, is worth in all.");
            profits(timing.byLeadTime(), "Weeks Faster", 0);
        }
        curve();
    }

    private void profits(List<Analysis.Variant> variants, String along, int planned) {
        ChartPanels.Plotted<Analysis.Variant> table = panels.table(
                new TableWriter<Analysis.Variant>()
                        .number(along, "0", Analysis.Variant::x)
                        .number("Expected Profit", formats.money(), Analysis.Variant::profit)
                        .number("Against the Plan", formats.change(), Analysis.Variant::change)
                        .number("First Spend", formats.money(), Analysis.Variant::spend),
                variants);
        panels.charts(new Chart(
                Chart.Kind.LINES,
                "Expected profit",
                new Chart.Axis(along.charAt(0) + along.substring(1).toLowerCase(Locale.ROOT), Style.GENERAL),
                new Chart.Axis("Profit", Style.WHOLE),
                table.marked(variant -> variant.x() == planned, table.series("Expected profit", 0, 1))));
    }

    private void curve() {
        panels.start("The season, week by week", "The forecast of all products, spread by their sales curves.");
        double total = plan.total(PlanLine::forecast);
        ToDoubleFunction<Integer> units =
                week -> IntStream.range(0, plan.lines().size())
                        .mapToDouble(i -> plan.lines().get(i).forecast()
                                * calendar.timing(i).curve().share(week))
                        .sum();
        ChartPanels.Plotted<Integer> table = panels.table(
                new TableWriter<Integer>()
                        .number("Week", "0", week -> week)
                        .number("Forecast", formats.units(), units)
                        .number("Share of Season", Style.FINE_PERCENT, week -> units.applyAsDouble(week) / total),
                IntStream.rangeClosed(1, calendar.weeks()).boxed().toList());
        panels.charts(new Chart(
                Chart.Kind.LINES,
                "Forecast by week",
                new Chart.Axis("Week", Style.GENERAL),
                new Chart.Axis("Units", Style.WHOLE),
                List.of(table.series("Forecast", 0, 1))));
    }
}
