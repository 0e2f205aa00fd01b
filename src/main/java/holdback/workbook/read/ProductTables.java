package holdback.workbook.read;

import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Finding;
import holdback.workbook.InputSheet;
import holdback.workbook.Limits;
import holdback.workbook.Names;
import holdback.workbook.Refusal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Products and Costs sheets, joined by SKU. Any column may stand on either; where it is on both, they must agree. */
final class ProductTables {
    private final Findings findings;
    private final SkuIndex skus;
    private final Table products;
    private final Optional<Table> costs;
    private final int[] productRows;
    private final int[] costRows;
    private final Map<Column, Figure[]> figures = new EnumMap<>(Column.class);

    /** Refuses at once if there are no products, since nothing else can then be checked. */
    ProductTables(SheetFinder sheets, Findings findings) {
        this.findings = findings;
        skus = new SkuIndex(findings);
        int before = findings.raised();
        Optional<Table> found = sheets.table(InputSheet.PRODUCTS, cell -> false);
        if (found.isEmpty()) {
            if (findings.raised() == before) {
                findings.problem(
                        null,
                        sheets.names(InputSheet.PRODUCTS)
                                ? "The Products sheet has no table. Add a header row with SKU and Forecast, and a row for each product."
                                : "There is no Products sheet; the sheets are " + sheets.tabs()
                                        + ". Name the list of products Products, or start from the template.");
            }
            findings.refuseIfAny();
        }
        products = found.orElseThrow();
        if (products.rows().length > Limits.PRODUCTS) {
            throw new Refusal(List.of(new Finding(
                    products.where(products.rows()[Limits.PRODUCTS], Column.SKU),
                    "There are " + Display.count(products.rows().length) + " products, and the limit is "
                            + Display.count(Limits.PRODUCTS) + ". Split the assortment, and its budget.")));
        }
        productRows = Arrays.stream(products.rows())
                .filter(row -> skus.add(products.cell(row, Column.SKU), products.where(row, Column.SKU)))
                .toArray();
        if (productRows.length == 0) {
            findings.problem(
                    products.where(products.header().row() + 1, Column.SKU),
                    "There are no products. Type one on each row, with its SKU and Forecast.");
            findings.refuseIfAny();
        }
        before = findings.raised();
        costs = sheets.table(InputSheet.COSTS, skus::has).filter(table -> table.rows().length > 0);
        boolean unreadable = costs.isEmpty() && findings.raised() > before;
        costRows = costs.map(table -> skus.join(table, row -> true)).orElse(new int[0]);
        if (!unreadable) {
            requireCosts();
        }
    }

    SkuIndex skus() {
        return skus;
    }

    int size() {
        return skus.size();
    }

    boolean has(Column column) {
        return products.has(column) || costs.filter(table -> table.has(column)).isPresent();
    }

    /** The cell of a column's header; that of the SKU's if there is no such column. */
    CellAddress headerOf(Column column) {
        Table table = products.has(column)
                ? products
                : costs.filter(other -> other.has(column)).orElse(products);
        return table.where(table.header().row(), column);
    }

    Figure figure(int product, Column column) {
        if (!has(column)) {
            return Figure.blank(skus.where(product));
        }
        return figures.computeIfAbsent(
                        column,
                        key -> IntStream.range(0, size())
                                .mapToObj(i -> read(i, key))
                                .toArray(Figure[]::new))[product];
    }

    String text(int product, Column column) {
        String own = products.has(column) ? products.text(productRows[product], column) : "";
        String other = onCosts(product, column)
                .map(table -> table.text(costRows[product], column))
                .orElse("");
        if (column == Column.BUDGET_GROUP
                && !own.isEmpty()
                && !other.isEmpty()
                && !Names.code(own).equals(Names.code(other))) {
            reportDisagreement(product, column, own, other);
        }
        return own.isEmpty() ? other : own;
    }

    CellAddress where(int product, Column column) {
        return onCosts(product, column)
                .filter(table -> !products.has(column))
                .map(table -> table.where(costRows[product], column))
                .orElseGet(() -> products.where(productRows[product], column));
    }

    /** Whether a blank in this column has yet to be reported, as a missing column or row is only once. */
    boolean expects(int product, Column column) {
        return products.has(column) || onCosts(product, column).isPresent();
    }

    /** Reports columns that are in different currencies, from each other or from the budget. */
    void checkCurrencies(String ofBudget) {
        String seen = ofBudget;
        for (Table table : Stream.concat(Stream.of(products), costs.stream()).toList()) {
            for (Column column : EnumSet.range(Column.PRICE, Column.PENALTY)) {
                String currency = table.currency(column);
                if (NumberText.clash(seen, currency)) {
                    findings.problem(
                            table.where(table.header().row(), column),
                            column.title() + " is in " + currency + ", but other amounts are in " + seen
                                    + ". Use one currency throughout.");
                }
                seen = seen.isEmpty() ? currency : seen;
            }
        }
    }

    private void requireCosts() {
        for (Column column : List.of(Column.PRICE, Column.FIRST_COST)) {
            if (!has(column) && costs.isPresent()) {
                costs.get().require(column);
            } else if (!has(column)) {
                findings.problem(
                        headerOf(Column.SKU),
                        "No " + column.title() + " is given. Fill in the Costs sheet, or add a " + column.title()
                                + " column here.");
            }
        }
        for (int i = 0; i < costRows.length; i++) {
            if (costRows[i] < 0 && !(products.has(Column.PRICE) && products.has(Column.FIRST_COST))) {
                findings.problem(
                        skus.where(i),
                        skus.sku(i) + " has no row on " + costs.orElseThrow().name()
                                + ". Add one with its Price and First Cost.");
            } else if (costRows[i] < 0) {
                String sku = skus.sku(i);
                findings.warn(
                        "products with no row on Costs",
                        skus.where(i),
                        () -> sku + " has no row on Costs, so the columns there count as blank for it.");
            }
        }
    }

    private Figure read(int product, Column column) {
        Figure own = products.figure(productRows[product], column);
        Optional<Table> table = onCosts(product, column);
        if (table.isEmpty()) {
            return own;
        }
        Figure other = table.get().figure(costRows[product], column);
        if (own.isGiven()
                && other.isGiven()
                && (own.percent() != other.percent()
                        || Math.abs(own.value() - other.value()) > 1e-9 * Math.abs(own.value()))) {
            reportDisagreement(product, column, Display.number(own.value()), Display.number(other.value()));
        }
        return own.isBlank() ? other : own;
    }

    private void reportDisagreement(int product, Column column, String own, String other) {
        findings.problem(
                costs.orElseThrow().where(costRows[product], column),
                column.title() + " for " + skus.sku(product) + " is " + other + " here but " + own + " in "
                        + products.where(productRows[product], column)
                        + ". Make them agree, or keep the column on one sheet.");
    }

    private Optional<Table> onCosts(int product, Column column) {
        return costs.filter(table -> table.has(column) && costRows[product] >= 0);
    }
}
