package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of columns and rows that a table uses, where they may not be what they seem. */
final class UsedColumnDoubts {
    static final Words WITHOUT_TAX = new Words("net|ex|exc|excl|excluding|without");
    private static final String INCLUDING_TAX = "(?:inc|incl|including|with) ?(?:vat|tax|gst)";
    private static final Words TAX_INCLUDED = new Words(INCLUDING_TAX);
    private static final Words WITH_TAX = new Words("rrp|srp|ticket|gross|" + INCLUDING_TAX);
    private static final Words UNIT_OF_MEASURE =
            new Words("uom|u m|um|unit|unit of measure|(?:order|buy|purchase|stock) (?:uom|unit)");
    private static final Words MANY_UNITS =
            new Words("(?:doz|dz|dzn|dozens?|cs|cases?|ctn|cartons?|gross)(?: ?(?:of )?\\d+)?");
    private static final Words FACTORY_PRICE = new Words("fob|factory|exw|ex works");
    private static final Words NEGATIVE_ANSWER = new Words("n|no|false|0");
    private static final Words POSITIVE_ANSWER = new Words("y|yes|true|x|1");
    private static final Words IS_LIVE = new Words(
            "(?:is )?(?:active|live|include|included|continue|ranged|in range|buy|order|selected|approved|go ahead)(?: y n| yes no)?");
    private static final String REMEDY =
            " If it is right, " + ColumnMapping.HOW_TO_OVERRULE + ", and this warning goes.";

    /** A table with this share of the template's headers is the template, whose spare columns are left empty on purpose. */
    private static final double TEMPLATE_SHARE = 0.85;

    /** Below this cost, a leftover may well recover less than 1. */
    private static final double LEAST_COST_BESIDE_SHARES = 5;

    private final Table table;
    private final ColumnMapping mapping;
    private final Grid grid;
    private final Findings findings;

    UsedColumnDoubts(Table table, Findings findings) {
        this.table = table;
        this.findings = findings;
        mapping = table.header();
        grid = mapping.headerRow().grid();
    }

    void check() {
        for (Column column : mapping.columns()) {
            List<Heading> headings = mapping.headings(column).stream()
                    .filter(heading -> table.isInUse(heading.position()) && !heading.isRuled())
                    .toList();
            if (headings.size() > 1) {
                findings.warn(
                        mapping.address(headings.get(0)),
                        column.title() + " is the sum of "
                                + Display.list(
                                        headings.stream().map(Heading::quoted).toList()) + "." + REMEDY);
            } else if (column.measure() != Measure.TEXT || column == Column.BUDGET_GROUP) {
                headings.forEach(heading -> doubt(column, heading)
                        .ifPresent(words -> findings.warn(
                                mapping.address(heading), "The column " + heading.quoted() + " " + words)));
            }
        }
        checkTitles();
        checkUnitsOfMeasure();
        int[] hidden = table.usedRows().filter(grid::isHidden).toArray();
        if (hidden.length > 0) {
            findings.warn(
                    table.keyAddress(hidden[0]),
                    grid.name() + " has " + Display.some(hidden.length, "hidden or filtered row")
                            + ", starting with this one. Hidden rows count like any other: delete those that should not.");
        }
        List<Heading> flags = mapping.unknown().stream()
                .filter(heading -> Table.DISCONTINUED.areAllOf(heading.label())
                        || (IS_LIVE.areAllOf(heading.label())
                                && table.cellsUnder(heading).noneMatch(cell -> cell.number() > 1)))
                .toList();
        table.usedRows().forEach(row -> checkCancelled(row, flags));
    }

    private Optional<String> doubt(Column column, Heading heading) {
        String readAs = "is read as " + column.title();
        if (table.cellsUnder(heading).findAny().isEmpty()) {
            return emptiness(column, heading);
        }
        String band = heading.band().isEmpty() ? heading.bandToTheLeft() : heading.band();
        String asTheyStand = readAs
                + (column.measure().isMoney()
                        ? ", in full and for one unit"
                        : ", in single units for the whole season");
        if (Band.castsDoubt(band, column) && (table.sheet() != InputSheet.HISTORY || Band.rescales(band, column))) {
            return Optional.of(asTheyStand + ", though " + Display.quote(band) + " stands above it." + REMEDY);
        }
        Optional<String> format = table.cellsUnder(heading)
                .filter(Cell::isNumber)
                .map(Cell::format)
                .distinct()
                .filter(code -> column != Column.CASE_PACK && HeaderText.isRescaledBy(code))
                .findFirst();
        if (format.isPresent()) {
            return Optional.of(asTheyStand + ", though its figures are shown as " + format.get() + "." + REMEDY);
        }
        if (grid.isColumnHidden(heading.position())) {
            return Optional.of(readAs
                    + ", though it is hidden. If it is out of date, delete it, or ignore it on a Columns sheet.");
        }
        Optional<String> otherMeaning = otherMeaning(column, heading).map(words -> readAs + words + REMEDY);
        boolean remarked =
                (!heading.name().remark().isEmpty() || heading.isPast() || mapping.isOfAnEarlierSeason(heading))
                        && column != Column.CASE_PACK
                        && table.sheet() != InputSheet.HISTORY;
        return otherMeaning.or(
                () -> remarked ? Optional.of(readAs + ". Rename it if it is something else.") : Optional.empty());
    }

    private Optional<String> otherMeaning(Column column, Heading heading) {
        String label = heading.band() + " " + heading.name().text();
        boolean taxedRetail =
                heading.name().mentions("Retail") && Set.of("£", "€").contains(table.currency(column));
        return Optional.ofNullable(
                switch (column) {
                    case MIN_FIRST ->
                        heading.name().mentions("Committed")
                                ? ", so the plan buys at least that many. In Shopify and NetSuite, Committed is stock reserved for customers, and should be set to ignore on a Columns sheet."
                                : null;
                    case PRICE ->
                        WITH_TAX.occurIn(heading.label())
                                        || ((taxedRetail || TAX_INCLUDED.occurIn(label)) && !WITHOUT_TAX.occurIn(label))
                                ? ", and may include VAT, which would overstate every margin. Price must be what you keep of a sale."
                                : null;
                    case FIRST_COST ->
                        FACTORY_PRICE.occurIn(label)
                                        && !ColumnMapping.LANDED.occurIn(
                                                heading.name().text())
                                ? ", but is the factory's price. First Cost must be landed, with freight and duty in it."
                                : null;
                    case SALVAGE ->
                        looksLikeShares(heading)
                                ? ", in money for one unit, though its figures look like shares of the price or the cost."
                                : null;
                    case BUDGET ->
                        heading.name().mentions("Retail") ? ", which is money at cost, and not at retail." : null;
                    case EARLY_SALES ->
                        heading.basis() == Heading.Basis.LOOSE_NAME ? ": units sold so far in this season." : null;
                    default -> null;
                });
    }

    /** Fractions of 1, beside costs that are all many times more. */
    private boolean looksLikeShares(Heading heading) {
        return table.has(Column.FIRST_COST)
                && table.cellsUnder(heading).anyMatch(cell -> cell.number() > 0)
                && table.cellsUnder(heading)
                        .allMatch(cell -> cell.number() >= 0
                                && cell.number() < 1
                                && Currencies.inFormat(cell.format()).isEmpty())
                && table.cellsUnder(mapping.heading(Column.FIRST_COST))
                        .allMatch(cell -> cell.number() > LEAST_COST_BESIDE_SHARES);
    }

    /** A column that says that some rows are counted in dozens or cases. */
    private void checkUnitsOfMeasure() {
        mapping.unknown().stream()
                .filter(heading -> UNIT_OF_MEASURE.areAllOf(heading.label()))
                .forEach(
                        heading -> table.usedRows()
                                .filter(row -> MANY_UNITS.areAllOf(
                                        grid.stored(row, heading.position()).label()))
                                .findFirst()
                                .ifPresent(
                                        row -> findings.warn(
                                                grid.where(row, heading.position()),
                                                heading.quoted() + " is "
                                                        + Display.quote(grid.stored(row, heading.position())
                                                                .label())
                                                        + " here, and Holdback converts nothing. Check that a row's quantities, price and costs are all for the same unit, and then ignore this column on a Columns sheet.")));
    }

    private Optional<String> emptiness(Column column, Heading heading) {
        Optional<Integer> beside = Stream.of(heading.position() + 1, heading.position() - 1)
                .filter(at -> mapping.headerRow().headings().stream().noneMatch(other -> other.position() == at))
                .filter(at -> table.usedRows().anyMatch(row -> NumberReader.meansNumber(grid.stored(row, at))))
                .findFirst();
        if (beside.isPresent()) {
            return Optional.of("is empty, and column " + CellAddress.columnName(beside.get())
                    + " beside it has figures and no header. If they are its figures, move the header over them.");
        }
        List<Column> usual = table.sheet().columns();
        boolean template = usual.stream()
                        .filter(each -> table.has(each)
                                && each.isTitle(mapping.heading(each).name().text()))
                        .count()
                >= TEMPLATE_SHARE * usual.size();
        boolean movesMoney = (table.sheet() == InputSheet.PRODUCTS || table.sheet() == InputSheet.COSTS)
                && column.measure() != Measure.SPREAD
                && column != Column.MY_ORDER
                && !column.isRequiredOfProducts();
        return movesMoney && !template
                ? Optional.of("is empty, so no product has " + column.title()
                        + " from it. Fill it in, or delete it if that is right.")
                : Optional.empty();
    }

    /** A line above the table, such as "All figures in thousands". */
    private void checkTitles() {
        Words scaled = new Words(
                "in (?:thousands|millions|000 ?s?|cases|dozens)|000 ?s|(?:figures|forecasts?|quantities|units|demand) (?:are |is )?(?:weekly|monthly|per (?:week|month|store))|(?:weekly|monthly) (?:figures|forecasts?|demand|units)");
        Set<String> bands = mapping.headerRow().headings().stream()
                .flatMap(heading -> Stream.of(heading.band(), heading.name().text()))
                .collect(Collectors.toSet());
        Arrays.stream(grid.rows())
                .filter(row -> row < mapping.row() && grid.columns(row).length == 1)
                .mapToObj(row -> grid.where(row, grid.columns(row)[0]))
                .filter(cell -> cell.column() <= table.keyAddress(cell.row()).column()
                        || !bands.contains(
                                grid.stored(cell.row(), cell.column()).label()))
                .filter(cell ->
                        scaled.occurIn(grid.stored(cell.row(), cell.column()).label()))
                .findFirst()
                .ifPresent(
                        cell -> findings.warn(
                                cell,
                                "This says "
                                        + Display.quote(grid.stored(cell.row(), cell.column())
                                                .label())
                                        + ", but the figures below are read as they stand: single units for the whole season, and full amounts of money. Convert them if need be."));
    }

    private void checkCancelled(int row, List<Heading> flags) {
        Optional<CellAddress> struck = mapping.columns().stream()
                .filter(column -> table.isInUse(mapping.position(column))
                        && table.cell(row, column).struck()
                        && !table.cell(row, column).isBlank())
                .map(column -> table.address(row, column))
                .findFirst();
        boolean buys = table.sheet() == InputSheet.PRODUCTS
                && (!table.has(Column.FORECAST) || NumberReader.roughValue(table.cell(row, Column.FORECAST)) > 0);
        String name = Display.shortened(table.key(row).code());
        if (struck.isPresent() && (buys || table.sheet() != InputSheet.PRODUCTS)) {
            findings.warn(
                    WarningKind.CANCELLED_ROW,
                    struck.get(),
                    () -> (name.isEmpty() ? "This row" : name)
                            + " is struck through here, but counts like any other. Delete it if it should not.");
        } else if (buys
                && (table.saysDiscontinued(row)
                        || flags.stream()
                                .anyMatch(flag -> (IS_LIVE.areAllOf(flag.label()) ? NEGATIVE_ANSWER : POSITIVE_ANSWER)
                                        .areAllOf(grid.stored(row, flag.position())
                                                .label())))) {
            findings.warn(
                    WarningKind.CANCELLED_ROW,
                    table.keyAddress(row),
                    () -> name
                            + " is marked as discontinued or cancelled, but has a Forecast, and is planned. Set that to 0 if none should be bought.");
        }
    }
}
