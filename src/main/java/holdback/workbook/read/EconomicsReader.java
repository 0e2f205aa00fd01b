package holdback.workbook.read;

import holdback.model.UnitEconomics;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import java.util.List;

/** Reads a product's price and costs. Outside salvage &lt; first cost &lt; second cost &lt; price, it warns or refuses. */
final class EconomicsReader {
    /** Stands in for figures that have been refused, so that the rest can still be checked. */
    private static final UnitEconomics PLACEHOLDER = new UnitEconomics(1, Double.MIN_NORMAL, 1, 0, 0);

    /** For a line with no price or cost, of which nothing is sold or bought. The model needs both to be above zero. */
    private static final UnitEconomics WORTHLESS = new UnitEconomics(2e-12, 1e-12, Double.POSITIVE_INFINITY, 0, 0);

    private static final Words MARKED_DOWN = new Words("mark ?down|clearance|sale|outlet");

    private final ProductTables tables;
    private final ProductTables.Numbers numbers;
    private final Findings findings;

    EconomicsReader(ProductTables tables, Findings findings) {
        this.tables = tables;
        this.findings = findings;
        if (!tables.has(Column.SECOND_COST)) {
            findings.warn(
                    tables.headerAddress(Column.FIRST_COST),
                    "There is no Second Cost column, so nothing can be reordered and no money is held back for it.");
        }
        numbers =
                tables.readColumns(Column.PRICE, Column.FIRST_COST, Column.SECOND_COST, Column.SALVAGE, Column.PENALTY);
    }

    UnitEconomics read(int product) {
        if (tables.isDiscontinued(product)) {
            return WORTHLESS;
        }
        String sku = tables.skus().sku(product);
        CellNumber price = readRequired(product, Column.PRICE);
        CellNumber first = readRequired(product, Column.FIRST_COST);
        CellNumber second = numbers.at(product, Column.SECOND_COST);
        CellNumber salvage = numbers.at(product, Column.SALVAGE);
        CellNumber penalty = numbers.at(product, Column.PENALTY);
        int before = findings.problemCount();
        if (second.value() == 0) {
            findings.problem(
                    second.address(),
                    "Second Cost for " + sku
                            + " is 0. Enter what a reordered unit costs, or leave it blank if there can be no reorder.");
        }
        double recovered = salvage.or(0);
        for (Column column : List.of(Column.FIRST_COST, Column.SECOND_COST, Column.PRICE)) {
            double limit = numbers.at(product, column).value();
            if (limit > 0 && recovered >= limit) {
                findings.problem(
                        salvage.address(),
                        "Salvage for " + sku + " is " + Display.number(recovered) + ", which is not below its "
                                + column.title() + " of " + Display.number(limit)
                                + ". Every extra unit would then pay, so there would be no end to the buy. "
                                + salvageRemedy(product));
                break;
            }
        }
        if (findings.problemCount() > before || !(price.value() > 0) || !(first.value() > 0)) {
            return PLACEHOLDER;
        }
        UnitEconomics economics = new UnitEconomics(
                price.value(), first.value(), second.or(Double.POSITIVE_INFINITY), recovered, penalty.or(0));
        checkCostOrder(sku, economics, first.address(), second.address());
        return economics;
    }

    private String salvageRemedy(int product) {
        return MARKED_DOWN.occurIn(tables.label(product, Column.SALVAGE))
                ? "A markdown price is what the first leftovers fetch, and not the last. In its place, type what the last unit recovers, from an outlet or a jobber and after handling, or 0. Count sales at markdown in Forecast and in an average Price."
                : "Enter what a leftover unit recovers.";
    }

    private CellNumber readRequired(int product, Column column) {
        CellNumber cell = numbers.at(product, column);
        if ((cell.isBlank() && tables.hasCell(product, column)) || cell.value() == 0) {
            findings.problem(
                    cell.address(),
                    column.title() + " for " + tables.skus().sku(product) + " is " + (cell.isBlank() ? "blank" : "0")
                            + ". Enter an amount above 0. " + column.help());
        }
        return cell;
    }

    private void checkCostOrder(String sku, UnitEconomics economics, CellAddress first, CellAddress second) {
        if (Math.min(economics.firstCost(), economics.secondCost()) >= economics.saleValue()) {
            findings.warn(
                    WarningKind.UNPROFITABLE,
                    first,
                    () -> "First Cost for " + sku + " is " + Display.number(economics.firstCost())
                            + ", and a sale brings only " + Display.number(economics.saleValue())
                            + ", so none is bought beyond any commitment.");
        } else if (economics.secondCost() <= economics.firstCost()) {
            findings.warn(
                    WarningKind.CHEAP_REORDER,
                    second,
                    () -> "Second Cost for " + sku
                            + " is not above its First Cost, so the plan waits for the signal as far as it can.");
        } else if (Double.isFinite(economics.secondCost()) && economics.secondCost() >= economics.saleValue()) {
            findings.warn(
                    WarningKind.UNPROFITABLE_REORDER,
                    second,
                    () -> "Second Cost for " + sku + " is as much as a sale brings, so it is never reordered.");
        }
    }
}
