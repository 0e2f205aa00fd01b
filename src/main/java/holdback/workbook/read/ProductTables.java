package holdback.workbook.read;

import static java.util.Objects.requireNonNull;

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
    private final Table productSheet;
    private final Optional<Table> costSheet;
    private final int[] productRows;
    private final int[] costRows;

    /** Refuses at once if there are no products, since nothing else can then be checked. */
    static ProductTables read(SheetFinder sheets, Findings findings) {
        return new ProductTables(sheets, findings);
    }

    private ProductTables(SheetFinder sheets, Findings findings) {
        this.findings = findings;
        skus = new SkuIndex(findings);
        int before = findings.problemCount();
        Optional<Table> found = sheets.readTable(InputSheet.PRODUCTS, cell -> false);
        if (found.isEmpty()) {
            if (findings.problemCount() == before) {
                findings.problem(
                        null,
                        sheets.hasTab(InputSheet.PRODUCTS)
                                ? "The Products sheet has no table. Add a header row with SKU and Forecast, and a row for each product."
                                : "There is no Products sheet; the sheets are " + sheets.listTabs()
                                        + ". Name the list of products Products, or start from the template.");
            }
            findings.refuseIfAny();
        }
        productSheet = found.orElseThrow();
        if (productSheet.rows().length > Limits.PRODUCTS) {
            throw new Refusal(List.of(new Finding(
                    productSheet.address(productSheet.rows()[Limits.PRODUCTS], Column.SKU),
                    "There are " + Display.count(productSheet.rows().length) + " products, and the limit is "
                            + Display.count(Limits.PRODUCTS) + ". Split the assortment, and its budget.")));
        }
        productRows = Arrays.stream(productSheet.rows())
                .filter(row -> skus.readSku(productSheet.cell(row, Column.SKU), productSheet.address(row, Column.SKU)))
                .toArray();
        if (productRows.length == 0) {
            findings.problem(
                    productSheet.address(productSheet.header().row() + 1, Column.SKU),
                    "There are no products. Type one on each row, with its SKU and Forecast.");
            findings.refuseIfAny();
        }
        before = findings.problemCount();
        costSheet = sheets.readTable(InputSheet.COSTS, skus::has).filter(table -> table.rows().length > 0);
        boolean unreadable = costSheet.isEmpty() && findings.problemCount() > before;
        costRows =
                costSheet.map(table -> skus.readPositions(table, row -> true)).orElse(new int[0]);
        if (!unreadable) {
            checkCosts();
        }
    }

    SkuIndex skus() {
        return skus;
    }

    int size() {
        return skus.size();
    }

    boolean has(Column column) {
        return productSheet.has(column)
                || costSheet.filter(table -> table.has(column)).isPresent();
    }

    /** The cell of a column's header; that of the SKU's if there is no such column. */
    CellAddress headerAddress(Column column) {
        Table table = productSheet.has(column)
                ? productSheet
                : costSheet.filter(other -> other.has(column)).orElse(productSheet);
        return table.address(table.header().row(), column);
    }

    /** Reads a column for every product. Its faults are reported each time, so one reader owns each column. */
    List<CellNumber> readNumbers(Column column) {
        return IntStream.range(0, size())
                .mapToObj(i -> has(column) ? readNumber(i, column) : CellNumber.blank(skus.address(i)))
                .toList();
    }

    List<String> readTexts(Column column) {
        return IntStream.range(0, size()).mapToObj(i -> readText(i, column)).toList();
    }

    /** Some columns that have been read. */
    record Numbers(Map<Column, List<CellNumber>> byColumn) {
        CellNumber at(int product, Column column) {
            return requireNonNull(byColumn.get(column), column::title).get(product);
        }
    }

    Numbers readColumns(Column... columns) {
        Map<Column, List<CellNumber>> byColumn = new EnumMap<>(Column.class);
        Arrays.stream(columns).forEach(column -> byColumn.put(column, readNumbers(column)));
        return new Numbers(byColumn);
    }

    private String readText(int product, Column column) {
        String own = productSheet.has(column) ? productSheet.readText(productRows[product], column) : "";
        String other = onCosts(product, column)
                .map(table -> table.readText(costRows[product], column))
                .orElse("");
        if (column == Column.BUDGET_GROUP
                && !own.isEmpty()
                && !other.isEmpty()
                && !Names.code(own).equals(Names.code(other))) {
            reportDisagreement(product, column, own, other);
        }
        return own.isEmpty() ? other : own;
    }

    /** The cell on Products, unless only Costs has the column. */
    CellAddress address(int product, Column column) {
        return onCosts(product, column)
                .filter(table -> !productSheet.has(column))
                .map(table -> table.address(costRows[product], column))
                .orElseGet(() -> productSheet.address(productRows[product], column));
    }

    /** The cell that gives a product's value: that on Products, unless it is blank and Costs has the column too. */
    CellAddress filledAddress(int product, Column column) {
        return onCosts(product, column)
                .filter(table -> productSheet.cell(productRows[product], column).isBlank())
                .map(table -> table.address(costRows[product], column))
                .orElseGet(() -> productSheet.address(productRows[product], column));
    }

    /** Whether the product has a cell in this column. If not, the missing column or row has been reported. */
    boolean hasCell(int product, Column column) {
        return productSheet.has(column) || onCosts(product, column).isPresent();
    }

    /** Reports columns that are in different currencies, from each other or from the budget. */
    void checkCurrencies(String ofBudget) {
        String seen = ofBudget;
        for (Table table :
                Stream.concat(Stream.of(productSheet), costSheet.stream()).toList()) {
            for (Column column : EnumSet.range(Column.PRICE, Column.PENALTY)) {
                String currency = table.currency(column);
                if (Currencies.differ(seen, currency)) {
                    findings.problem(
                            table.address(table.header().row(), column),
                            column.title() + " is in " + currency + ", but other amounts are in " + seen
                                    + ". Use one currency throughout.");
                }
                seen = seen.isEmpty() ? currency : seen;
            }
        }
    }

    private void checkCosts() {
        for (Column column : List.of(Column.PRICE, Column.FIRST_COST)) {
            if (!has(column) && costSheet.isPresent()) {
                costSheet.get().checkColumns(column);
            } else if (!has(column)) {
                findings.problem(
                        headerAddress(Column.SKU),
                        "No " + column.title() + " is given. Fill in the Costs sheet, or add a " + column.title()
                                + " column here.");
            }
        }
        for (int i = 0; i < costRows.length; i++) {
            if (costRows[i] < 0 && !(productSheet.has(Column.PRICE) && productSheet.has(Column.FIRST_COST))) {
                findings.problem(
                        skus.address(i),
                        skus.sku(i) + " has no row on "
                                + costSheet.orElseThrow().name() + ". Add one with its Price and First Cost.");
            } else if (costRows[i] < 0) {
                String sku = skus.sku(i);
                findings.warn(
                        WarningKind.NO_COSTS_ROW,
                        skus.address(i),
                        () -> sku + " has no row on Costs, so the columns there count as blank for it.");
            }
        }
    }

    private CellNumber readNumber(int product, Column column) {
        CellNumber own = productSheet.readNumber(productRows[product], column);
        Optional<Table> table = onCosts(product, column);
        if (table.isEmpty()) {
            return own;
        }
        CellNumber other = table.get().readNumber(costRows[product], column);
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
                costSheet.orElseThrow().address(costRows[product], column),
                column.title() + " for " + skus.sku(product) + " is " + other + " here but " + own + " in "
                        + productSheet.address(productRows[product], column)
                        + ". Make them agree, or keep the column on one sheet.");
    }

    private Optional<Table> onCosts(int product, Column column) {
        return costSheet.filter(table -> table.has(column) && costRows[product] >= 0);
    }
}
