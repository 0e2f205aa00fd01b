package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns of columns that a table leaves out, where that could move money. */
final class UnusedColumnDoubts {
    private static final String REMEDY = ", name it so, or " + ColumnMapping.HOW_TO_OVERRULE + ".";
    private static final Words REVISED =
            new Words("revised|reforecast|latest|new|updated|final|adjusted|adj|override|v\\d+");

    private static final Words ANOTHER_FIGURE = new Words("override|overrule|manual|adjustment|adj|uplift");
    private static final Words CHANNEL =
            new Words("online|web|e ?com\\w*|wholesale|marketplace|amazon|export|stores?|shops?");
    private static final Words TRADE_PRICE = new Words("wholesale|trade|whsl|wsp");
    private static final int MOST_NAMED = 8;

    private static final Words RESERVED = new Words("allocated|reserved");

    private final Table table;
    private final ColumnMapping mapping;
    private final Predicate<Column> isGiven;
    private final Findings findings;

    /** {@code isGiven} tells whether the plan has an input from anywhere. */
    UnusedColumnDoubts(Table table, Predicate<Column> isGiven, Findings findings) {
        this.table = table;
        this.isGiven = isGiven;
        this.findings = findings;
        mapping = table.header();
    }

    void check() {
        for (ColumnMapping.Passed passed : mapping.passed()) {
            if (passed.doubtful()) {
                boolean landed = ColumnMapping.LANDED.occurIn(passed.heading().label());
                warn(
                        passed.heading(),
                        "is left out. " + passed.reason() + ". "
                                + (landed
                                        ? "In the trade a first cost is often the factory's price, but Holdback needs the landed cost. "
                                        : "")
                                + "If this is the one to use, " + ColumnMapping.HOW_TO_OVERRULE + ".");
            }
        }
        NavigableMap<Integer, String> mysteries = new TreeMap<>();
        for (Heading heading : mapping.unknown()) {
            Optional<String> doubt = table.isInUse(heading.position()) ? Optional.empty() : doubt(heading);
            doubt.ifPresent(words -> warn(heading, "is not used. " + words));
            if (doubt.isEmpty() && hasFigures(heading) && Lookalikes.isMystery(heading)) {
                mysteries.put(heading.position(), heading.quoted());
            }
        }
        withoutHeader()
                .forEach(position ->
                        mysteries.put(position, "column " + CellAddress.columnName(position) + " (no header)"));
        checkMysteries(mysteries);
    }

    private Optional<String> doubt(Heading heading) {
        boolean ofProducts = isOfProducts();
        Optional<String> missing = candidates()
                .filter(column -> (column.measure() == Measure.TEXT || hasFigures(heading))
                        && Lookalikes.resembles(heading, column))
                .findFirst()
                .map(UnusedColumnDoubts::ifItMeans);
        String label = heading.label();
        if (!hasFigures(heading) || heading.isPast()) {
            return missing;
        }
        if (table.sheet() == InputSheet.SIGNALS && !isGiven.test(Column.SIGNAL)) {
            return Optional.of(
                    "No signal was found, so this is still a plan for the first order. If the column means Signal or Early Sales"
                            + REMEDY);
        }
        if (ofProducts
                && Lookalikes.ON_ORDER.occurIn(label)
                && !Lookalikes.isDerived(label)
                && isTyped(Column.ON_HAND)) {
            return Optional.of(
                    "Stock that is on order belongs in On Hand: add it there, or say on a Columns sheet that both columns mean On Hand.");
        }
        if (ofProducts && RESERVED.occurIn(label) && table.gives(Column.ON_HAND) && isTyped(Column.ON_HAND)) {
            return Optional.of(
                    "If it is stock that is promised to customers outside the Forecast, take it off On Hand.");
        }
        return missing.or(() -> ofProducts ? besideAnInput(heading) : Optional.empty());
    }

    /** The inputs that the plan lacks and this table could give, the more particular first. */
    private Stream<Column> candidates() {
        Stream<Column> own = isOfProducts()
                ? Stream.of(
                        Column.FORECAST_SD,
                        Column.DEMAND_SD,
                        Column.SIGNAL_SD,
                        Column.SALVAGE,
                        Column.MAX_SECOND,
                        Column.SECOND_COST,
                        Column.PENALTY,
                        Column.MIN_FIRST,
                        Column.MOQ,
                        Column.CASE_PACK,
                        Column.MAX_FIRST,
                        Column.ON_HAND,
                        Column.SIGNAL,
                        Column.BUDGET_GROUP,
                        Column.CATEGORY,
                        Column.MY_ORDER)
                : table.sheet() == InputSheet.COMMITTEE
                        ? Stream.empty()
                        : table.sheet().columns().stream()
                                .filter(column ->
                                        column != Column.SKU && column != Column.FORECAST && column != Column.NAME);
        return own.filter(column -> !isGiven.test(column));
    }

    private static String ifItMeans(Column column) {
        return switch (column) {
            case ON_HAND -> "The plan counts no stock. If it means On Hand" + REMEDY;
            case SALVAGE ->
                "Leftovers are valued at 0. If it means Salvage" + REMEDY
                        + " That must be what a leftover unit recovers, in money.";
            case SIGNAL -> "If it means Signal, put it on the Signals sheet, with the units that you ordered.";
            default -> "If it means " + column.title() + REMEDY;
        };
    }

    /** A column that may be a part of one that is used, or a better one. A formula there is taken to allow for it. */
    private Optional<String> besideAnInput(Heading heading) {
        String label = heading.label();
        if (Lookalikes.STOCK.occurIn(label)
                && Lookalikes.resembles(heading, Column.ON_HAND)
                && isTyped(Column.ON_HAND)) {
            return Optional.of(
                    "If it is stock that On Hand leaves out, say on a Columns sheet that both columns mean On Hand.");
        }
        Optional<Column> rival = Stream.of(Column.FORECAST, Column.FIRST_COST, Column.PRICE)
                .filter(column -> isTyped(column) && Lookalikes.resembles(heading, column))
                .filter(column -> REVISED.occurIn(label) || (column == Column.PRICE && TRADE_PRICE.occurIn(label)))
                .findFirst();
        if (rival.isPresent()) {
            return Optional.of(
                    "If it is the " + rival.get().title() + " to plan on, " + ColumnMapping.HOW_TO_OVERRULE + ".");
        }
        if (ANOTHER_FIGURE.areAllOf(label) && isTyped(Column.FORECAST)) {
            return Optional.of("If it changes the Forecast or another input, make the change in that column.");
        }
        if (isChannel(heading) && isTyped(Column.FORECAST) && !channelsAddUp()) {
            return Optional.of(
                    "If it is demand that Forecast leaves out, say on a Columns sheet that both columns mean Forecast.");
        }
        if ((ColumnMapping.LANDED.occurIn(label) || Lookalikes.ADDED_COST.occurIn(label))
                && isTyped(Column.FIRST_COST)
                && isUnconfirmed(Column.FIRST_COST, ColumnMapping.LANDED)) {
            return Optional.of("First Cost must be the landed cost, with freight and duty in it. Check that it is.");
        }
        return Lookalikes.TAX.occurIn(label)
                        && !Lookalikes.isDerived(label)
                        && isTyped(Column.PRICE)
                        && isUnconfirmed(Column.PRICE, UsedColumnDoubts.WITHOUT_TAX)
                ? Optional.of("Price must be without VAT or sales tax, which is not yours to keep. Check that it is.")
                : Optional.empty();
    }

    private static boolean isChannel(Heading heading) {
        return CHANNEL.occurIn(heading.band() + " " + heading.label())
                && !heading.name().mentions("per")
                && Lookalikes.resembles(heading, Column.FORECAST);
    }

    /** Whether Forecast is the total of the channels' own, give or take a unit of rounding in each. */
    private boolean channelsAddUp() {
        List<Heading> channels =
                mapping.unknown().stream().filter(UnusedColumnDoubts::isChannel).toList();
        Grid grid = mapping.headerRow().grid();
        return table.usedRows()
                .allMatch(row -> Math.abs(NumberReader.roughValue(table.cell(row, Column.FORECAST))
                                - channels.stream()
                                        .mapToDouble(channel ->
                                                NumberReader.roughValue(grid.stored(row, channel.position())))
                                        .sum())
                        <= channels.size());
    }

    /** Columns that have no header and a number in most rows, unless those only number the rows. */
    private IntStream withoutHeader() {
        Grid grid = mapping.headerRow().grid();
        Set<Integer> headed =
                mapping.headerRow().headings().stream().map(Heading::position).collect(Collectors.toSet());
        Map<Integer, Integer> counts = new HashMap<>();

        table.usedRows()
                .forEach(row -> Arrays.stream(grid.columns(row))
                        .filter(at ->
                                !headed.contains(at) && grid.stored(row, at).isNumber())
                        .forEach(at -> counts.merge(at, 1, Integer::sum)));
        long rows = table.usedRows().count();
        return counts.entrySet().stream()
                .filter(count -> 2L * count.getValue() > rows)
                .mapToInt(Map.Entry::getKey)
                .filter(at -> rows < 2
                        || table.usedRows()
                                        .mapToDouble(row -> grid.stored(row, at).number() - row)
                                        .distinct()
                                        .count()
                                > 1);
    }

    private void checkMysteries(NavigableMap<Integer, String> mysteries) {
        List<String> missing = candidates()
                .filter(column -> !isOfProducts()
                        || column == Column.ON_HAND
                        || column == Column.SALVAGE
                        || column == Column.SECOND_COST)
                .filter(column -> column.measure() != Measure.TEXT)
                .map(Column::title)
                .toList();
        if (!mysteries.isEmpty() && !missing.isEmpty() && table.sheet() != InputSheet.SIGNALS) {
            findings.warn(
                    mapping.headerRow().grid().where(mapping.row(), mysteries.firstKey()),
                    "Holdback does not understand "
                            + Display.list(mysteries.values().stream()
                                    .limit(MOST_NAMED)
                                    .toList())
                            + (mysteries.size() > MOST_NAMED ? ", among others" : "") + ", and found no "
                            + String.join(" or ", missing) + ". If a column gives that, name it so, or "
                            + ColumnMapping.HOW_TO_OVERRULE + ".");
        }
    }

    private boolean isOfProducts() {
        return table.sheet() == InputSheet.PRODUCTS || table.sheet() == InputSheet.COSTS;
    }

    private boolean isTyped(Column column) {
        return !table.has(column)
                || table.cellsUnder(mapping.heading(column)).allMatch(cell -> cell.origin() == Cell.Origin.TYPED);
    }

    private boolean isUnconfirmed(Column column, Words confirming) {
        return table.has(column)
                && !mapping.heading(column).isRuled()
                && !confirming.occurIn(mapping.heading(column).label());
    }

    private boolean hasFigures(Heading heading) {
        return table.cellsUnder(heading)
                .anyMatch(cell -> NumberReader.meansNumber(cell)
                        && cell.kind() != Cell.Kind.DATE
                        && !(cell.isNumber() && cell.number() == 0));
    }

    private void warn(Heading heading, String words) {
        findings.warn(
                WarningKind.UNUSED_COLUMN,
                mapping.address(heading),
                () -> "The column " + heading.quoted() + " " + words);
    }
}
