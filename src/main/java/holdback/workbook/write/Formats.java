package holdback.workbook.write;

import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.Display;
import holdback.workbook.xlsx.Style;

/** Number formats that suit a plan's size: cents only where amounts are small, and fractions only where units are. The width is that of a column which shows its largest amounts. */
record Formats(String money, String change, String order, String units, double width) {
    static Formats of(Plan plan) {
        String money = Math.max(Math.abs(plan.profit()), plan.firstSpend()) < 5000 ? Style.CENTS : Style.WHOLE;
        boolean fewUnits = plan.total(PlanLine::forecast) < 100.0 * plan.lines().size();
        return new Formats(
                money,
                "+" + money + ";-" + money + ";" + money,
                plan.assortment().rounded() ? Style.WHOLE : Style.CENTS,
                fewUnits ? "#,##0.0" : Style.WHOLE,
                Math.max(
                        12,
                        2
                                + Display.count(2
                                                * Math.max(
                                                        Math.abs(plan.profit()),
                                                        Double.isFinite(plan.budget())
                                                                ? plan.budget()
                                                                : plan.firstSpend()))
                                        .length()));
    }

    String words(double amount) {
        return money.equals(Style.CENTS) ? Display.money(amount) : Display.count(amount);
    }

    String unitWords(double quantity) {
        return quantity == Math.rint(quantity) ? Display.count(quantity) : Display.fixed(quantity, 2);
    }
}
