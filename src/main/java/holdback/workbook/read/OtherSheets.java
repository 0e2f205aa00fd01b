package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import holdback.workbook.file.WorkbookFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The tabs whose names say nothing. Their first rows are looked at, to find an input there or to warn of one. */
final class OtherSheets {
    private static final Words SO_FAR = new Words("to date|so far|ytd|std|early|launch|(?:weeks?|wks?) ?\\d+");
    private static final Words QUANTITY = new Words("qty|quantity|units|pcs");
    private static final Words PLACE = new Words("location|loc|warehouse|whse|bin|site|depot");
    private static final Words ARRIVAL = new Words("eta|due|arrival");

    private static final Words STOCK_SHEET = new Words("stock ?(?:take|count|list)s?|warehouses?|wms");

    private final WorkbookFile book;
    private final List<String> names;
    private final ColumnRules rules;
    private final ReadLog log;
    private final Map<String, Grid> previews = new HashMap<>();

    OtherSheets(WorkbookFile book, List<String> names, ColumnRules rules, ReadLog log) {
        this.book = book;
        this.names = new ArrayList<>(names);
        this.rules = rules;
        this.log = log;
    }

    /** A sheet that has lost its place to another. */
    void add(String name) {
        names.add(name);
    }

    static Stream<String> skus(HeaderRow header) {
        return header.candidates(Column.SKU).stream()
                .limit(1)
                .flatMap(header::below)
                .filter(cell -> cell.kind() != Cell.Kind.UNCOMPUTED && !TotalRows.saysTotal(cell))
                .map(cell -> Names.code(cell.code()));
    }

    static String unknownHeaders(HeaderRow header) {
        return Display.quoteSome(
                header.headings().stream()
                        .filter(heading -> heading.meaning().isEmpty())
                        .map(Heading::label)
                        .toList(),
                12);
    }

    /** The sheets that are most clearly a list of products: visible before hidden, and priced before unpriced. */
    List<String> productLists(boolean forecastsElsewhere) {
        Predicate<HeaderRow> priced =
                header -> header.hasFiguresUnder(Column.PRICE) && header.hasFiguresUnder(Column.FIRST_COST);
        List<HeaderRow> lists = headers(InputSheet.PRODUCTS)
                .filter(header -> header.hasFiguresUnder(Column.FORECAST)
                        ? priced.test(header) || !isHistory(header.grid())
                        : forecastsElsewhere && priced.test(header))
                .toList();
        for (Predicate<HeaderRow> preferred : List.<Predicate<HeaderRow>>of(
                header -> !book.isHidden(header.grid().name()), priced)) {
            lists = lists.stream().anyMatch(preferred)
                    ? lists.stream().filter(preferred).toList()
                    : lists;
        }
        return lists.stream().map(header -> header.grid().name()).toList();
    }

    /** The only sheet that has all these columns for some of the products. */
    Optional<String> only(List<Column> columns, SkuIndex skus) {
        List<HeaderRow> found = headers(InputSheet.COSTS)
                .filter(header -> columns.stream().allMatch(header::hasFiguresUnder)
                        && isAbout(header, skus)
                        && !book.isHidden(header.grid().name()))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0).grid().name()) : Optional.empty();
    }

    /** The first rows of each visible sheet that is not used and holds no table of products. */
    Stream<Grid> withoutProducts() {
        return unused().filter(grid -> !book.isHidden(grid.name())
                && HeaderRow.find(grid, InputSheet.PRODUCTS, rules).isEmpty());
    }

    /** A sentence on the headers of the widest table; empty if there is none. */
    String describeHeaders() {
        return unused().flatMap(grid -> HeaderRow.guess(grid, InputSheet.PRODUCTS, rules).stream())
                .filter(header -> header.headings().stream()
                        .anyMatch(heading -> heading.meaning().isEmpty()))
                .max(Comparator.comparingInt(header -> header.headings().size()))
                .map(header -> Display.quote(header.grid().name()) + " has " + unknownHeaders(header) + ". ")
                .orElse("");
    }

    /** Warns of each sheet that looks like an input which the plan has had to do without. */
    void check(ProductTables products, Predicate<InputSheet> isUsed, Predicate<Column> isGiven, Findings findings) {
        unused().forEach(grid -> {
            Optional<HeaderRow> header = HeaderRow.find(grid, InputSheet.PRODUCTS, rules)
                    .or(() -> HeaderRow.guess(grid, InputSheet.PRODUCTS, rules));
            header.flatMap(found -> secondList(found, products))
                    .or(() -> byName(grid, isUsed, isGiven))
                    .or(() -> byColumns(grid, header, products.skus(), isUsed, isGiven))
                    .or(() -> header.flatMap(found -> stockList(found, products, isGiven)))
                    .ifPresent(doubt -> findings.warn(
                            WarningKind.UNUSED_SHEET,
                            grid.where(0, 0),
                            () -> "The sheet " + Display.quote(grid.name()) + " is not used. " + doubt));
        });
    }

    private Optional<String> secondList(HeaderRow header, ProductTables products) {
        if (header.hasFiguresUnder(Column.PRICE)
                && header.hasFiguresUnder(Column.FIRST_COST)
                && header.names(Column.SKU)
                && !header.names(Column.FORECAST)
                && !isAbout(header, products.skus())
                && !Band.PAST.occurIn(header.grid().name())) {
            return Optional.of(
                    "It lists other products, with prices and costs. If they belong to this buy, stack them with the others. If not, ignore it on a Columns sheet.");
        }
        if (!header.names(Column.SKU)
                || !header.hasFiguresUnder(Column.FORECAST)
                || (isHistory(header.grid()) && !header.names(Column.PRICE))) {
            return Optional.empty();
        }
        Grid grid = header.grid();
        int skuAt = header.candidates(Column.SKU).get(0).position();
        int forecastAt = header.candidates(Column.FORECAST).get(0).position();
        int[] rows = Arrays.stream(grid.rows())
                .filter(row -> row > header.row() && NumberReader.meansNumber(grid.stored(row, forecastAt)))
                .filter(row -> !grid.stored(row, skuAt).isBlank()
                        && grid.stored(row, skuAt).kind() != Cell.Kind.UNCOMPUTED
                        && !TotalRows.mentionsTotal(grid.stored(row, skuAt)))
                .toArray();
        if (Arrays.stream(rows).anyMatch(row -> !products.skus().has(grid.stored(row, skuAt)))) {
            return Optional.of(
                    "It lists products that are not planned. If they belong to this buy, stack them with the others, or say on a Columns sheet that it means Products too. If not, ignore it there.");
        }
        boolean differs = Arrays.stream(rows)
                .anyMatch(row -> products.skus().find(grid.stored(row, skuAt)) >= 0
                        && grid.stored(row, forecastAt).isNumber()
                        && products.isTypedOtherwise(
                                products.skus().find(grid.stored(row, skuAt)),
                                grid.stored(row, forecastAt).number()));
        boolean copy = Names.key(grid.name()).contains(Names.key(products.sheetName()))
                || InputSheet.PRODUCTS.keys().anyMatch(Names.key(grid.name())::equals)
                || header.names(Column.PRICE);
        return rows.length > 0 && (differs || copy)
                ? Optional.of(
                        "It looks like another version of " + products.sheetName()
                                + ". Say on a Columns sheet that it means Products, if it is the one to plan, or else to ignore it.")
                : Optional.empty();
    }

    private Optional<String> byName(Grid grid, Predicate<InputSheet> isUsed, Predicate<Column> isGiven) {
        String key = Names.key(grid.name());
        Optional<String> misspelt = Arrays.stream(InputSheet.values())
                .filter(sheet -> sheet == InputSheet.SIGNALS
                        ? !isGiven.test(Column.SIGNAL)
                        : !isUsed.test(sheet) && sheet != InputSheet.BUDGETS)
                .filter(sheet -> {
                    String title = Names.key(sheet.originalTitle());
                    return Names.isNear(key, title)
                            || Names.isNear(key, Names.key(sheet.title()))
                            || (title.length() > 6 && key.contains(title))
                            || (key.length() > 9 && title.contains(key.replaceFirst("s?(matrix)?$", "")));
                })
                .findFirst()
                .map(sheet -> "If it means " + sheet.title() + ", name it so.");
        boolean stock = !isGiven.test(Column.ON_HAND)
                && (Lookalikes.STOCK.occurIn(grid.name())
                        || STOCK_SHEET.occurIn(grid.name())
                        || Lookalikes.ON_ORDER.occurIn(grid.name()))
                && grid.cells().anyMatch(NumberReader::meansNumber);
        return misspelt.or(() -> stock ? Optional.of(bring(Column.ON_HAND, "this sheet")) : Optional.empty());
    }

    private Optional<String> byColumns(
            Grid grid,
            Optional<HeaderRow> table,
            SkuIndex skus,
            Predicate<InputSheet> isUsed,
            Predicate<Column> isGiven) {
        if (!isUsed.test(InputSheet.HISTORY)
                && isHistory(grid)
                && !(isGiven.test(Column.FORECAST_SD) && isGiven.test(Column.DEMAND_SD))) {
            return Optional.of("It has forecasts and actuals. If it means Sales History, name it so.");
        }
        Optional<String> signals = HeaderRow.find(grid, InputSheet.SIGNALS, rules)
                .filter(header -> !isGiven.test(Column.SIGNAL) && isAbout(header, skus))
                .filter(header -> header.hasFiguresUnder(Column.SIGNAL)
                        || header.candidates(Column.EARLY_SALES).stream()
                                .anyMatch(heading -> (heading.basis() != Heading.Basis.LOOSE_NAME
                                                || header.names(Column.ORDERED)
                                                || (SO_FAR.occurIn(grid.name()) && !Band.PAST.occurIn(grid.name())))
                                        && header.hasFiguresUnder(Column.EARLY_SALES)))
                .map(header -> "It seems to hold signals, and none was found elsewhere. If it means Signals, "
                        + ColumnMapping.HOW_TO_OVERRULE + ".");
        return signals.or(() -> table.filter(header -> isAbout(header, skus))
                .flatMap(header -> Stream.of(
                                Column.ON_HAND,
                                Column.SALVAGE,
                                Column.SECOND_COST,
                                Column.MOQ,
                                Column.CASE_PACK,
                                Column.PENALTY)
                        .filter(column -> !isGiven.test(column))
                        .flatMap(column -> header.headings().stream()
                                .filter(heading -> heading.meaning()
                                        .map(column::equals)
                                        .orElseGet(() -> Lookalikes.resembles(heading, column)
                                                && (column != Column.ON_HAND
                                                        || Lookalikes.STOCK.occurIn(heading.label())
                                                        || heading.name().mentions("Available"))))
                                .filter(heading -> header.below(heading).anyMatch(NumberReader::meansNumber))
                                .map(heading -> bring(column, heading.quoted())))
                        .findFirst()));
    }

    /** Quantities of the products by place are stock, and those with a date of arrival are on order. A formula may draw on either. */
    private static Optional<String> stockList(HeaderRow header, ProductTables products, Predicate<Column> isGiven) {
        String name = header.grid().name();
        Predicate<Words> headed =
                words -> header.headings().stream().anyMatch(heading -> words.occurIn(heading.label()));
        boolean byFormula = products.tables()
                .anyMatch(table -> table.header().headings(Column.ON_HAND).stream()
                        .flatMap(table::cellsUnder)
                        .anyMatch(cell -> cell.origin() != Cell.Origin.TYPED));
        if (byFormula || Band.PAST.occurIn(name) || !headed.test(QUANTITY) || !isAbout(header, products.skus())) {
            return Optional.empty();
        }
        if (Lookalikes.ON_ORDER.occurIn(name) || headed.test(ARRIVAL)) {
            return Optional.of(
                    "If it lists stock that is on order, that belongs in On Hand. Once it is there, ignore this sheet on a Columns sheet.");
        }
        return headed.test(PLACE) && !isGiven.test(Column.ON_HAND)
                ? Optional.of(bring(Column.ON_HAND, "this sheet"))
                : Optional.empty();
    }

    private static String bring(Column column, String what) {
        return "The plan has no " + column.title() + ". If " + what
                + " would give it, add that to the list of products, as a column called " + column.title() + ".";
    }

    private boolean isHistory(Grid grid) {
        return HeaderRow.find(grid, InputSheet.HISTORY, rules)
                .filter(header -> header.hasFiguresUnder(Column.ACTUAL) && header.hasFiguresUnder(Column.FORECAST))
                .isPresent();
    }

    /** Whether any of the table's columns names some of the products. */
    private static boolean isAbout(HeaderRow header, SkuIndex skus) {
        return header.headings().stream()
                .anyMatch(heading -> header.below(heading)
                        .anyMatch(cell -> (cell.kind() == Cell.Kind.TEXT
                                        || heading.meaning().equals(Optional.of(Column.SKU)))
                                && skus.has(cell)));
    }

    private Stream<HeaderRow> headers(InputSheet sheet) {
        return unused().flatMap(grid -> HeaderRow.find(grid, sheet, rules).stream());
    }

    private Stream<Grid> unused() {
        return names.stream()
                .filter(name -> !log.isUsed(name))
                .map(name -> previews.computeIfAbsent(name, book::preview));
    }
}
