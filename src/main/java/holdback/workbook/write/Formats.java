package holdback.workbook.write;

import holdback.planning.Plan;
import holdback.planning.PlanLine;
import holdback.workbook.Display;
import holdback.workbook.xlsx.Style;

/**
 * Number formats that suit a plan's size: cents only where amounts are small, and fractions only where units are few.
 *
 * @param width that of a column which shows the plan's largest amounts
 */
record Formats(String money, String change, String order, String units, double width) {
    /** From this profit or spend on, cents would only be clutter. */
    private static final double LARGE_AMOUNT = 5000;

    /** From this mean forecast on, a tenth of a unit would only be clutter. */
    private static final double MANY_UNITS = 100;

    private static final int MIN_WIDTH = 12;

    static Formats of(Plan plan) {
        double profit = Math.abs(plan.profit());
        String money = Math.max(profit, plan.firstSpend()) < LARGE_AMOUNT ? Style.CENTS : Style.WHOLE;
        boolean fewUnits =
                plan.total(PlanLine::forecast) < MANY_UNITS * plan.lines().size();
        // The curves go beyond the plan's own amounts, so a column has room for twice those.
        double largest = 2 * Math.max(profit, plan.hasBudgetLimit() ? plan.budget() : plan.firstSpend());
        return new Formats(
                money,
                "+" + money + ";-" + money + ";" + money,
                plan.assortment().rounded() ? Style.WHOLE : Style.CENTS,
                fewUnits ? "#,##0.0" : Style.WHOLE,
                Math.max(MIN_WIDTH, 2 + Display.count(largest).length()));
    }

    String words(double amount) {
        return money.equals(Style.CENTS) ? Display.money(amount) : Display.count(amount);
    }

    /** The size of the order to place now. */
    String orderWords(Plan plan) {
        return unitWords(plan.unitsNow()) + " units of " + Display.some(plan.productsNow(), "product") + ", at cost";
    }

    String unitWords(double quantity) {
        return quantity == Math.rint(quantity) ? Display.count(quantity) : Display.fixed(quantity, 2);
    }
}
