package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which columns of a table hold what. Making one settles between rival headers, and reports what it cannot settle. */
final class ColumnMapping {
    static final Words LANDED = new Words("landed|elc|ldp|ddp");
    static final String HOW_TO_OVERRULE = "say so on a Columns sheet";

    /** A column that is not used, and whether the planner should be warned of that. */
    record Passed(Heading heading, String reason, boolean doubtful) {}

    private final HeaderRow header;
    private final Findings findings;
    private final Map<Column, List<Heading>> chosen = new EnumMap<>(Column.class);
    private final List<Passed> passed = new ArrayList<>();

    static ColumnMapping read(HeaderRow header, ColumnRules rules, Findings findings) {
        ColumnMapping mapping = new ColumnMapping(header, findings);
        header.headings().forEach(heading -> heading.rule().ifPresent(rule -> mapping.apply(heading, rule, rules)));
        header.sheet().readableColumns().stream().filter(header::names).forEach(mapping::choose);
        // Beside a column called SKU, one called Style or Item describes the product.
        mapping.passed.stream()
                .filter(spare -> spare.heading().meaning().equals(Optional.of(Column.SKU))
                        && !mapping.has(Column.NAME)
                        && spare.heading().basis() == Heading.Basis.USUAL_NAME)
                .findFirst()
                .ifPresent(spare -> {
                    mapping.chosen.put(Column.NAME, List.of(spare.heading()));
                    mapping.passed.remove(spare);
                });
        return mapping;
    }

    private ColumnMapping(HeaderRow header, Findings findings) {
        this.header = header;
        this.findings = findings;
    }

    HeaderRow headerRow() {
        return header;
    }

    int row() {
        return header.row();
    }

    boolean has(Column column) {
        return chosen.containsKey(column);
    }

    /** The position of a column, or -1. */
    int position(Column column) {
        return has(column) ? heading(column).position() : -1;
    }

    Set<Column> columns() {
        return chosen.keySet();
    }

    Heading heading(Column column) {
        return headings(column).get(0);
    }

    /** One as a rule. Several quantities are added up, and several SKU columns are joined. */
    List<Heading> headings(Column column) {
        return chosen.getOrDefault(column, List.of());
    }

    /** The headers that name no known column. On a committee's sheet, so do those that are said to mean Forecast. */
    List<Heading> unknown() {
        return header.headings().stream()
                .filter(heading -> heading.basis() == Heading.Basis.UNKNOWN || isForecaster(heading))
                .toList();
    }

    /** The headers that have a meaning or a rule, and are not used. */
    List<Passed> passed() {
        return passed;
    }

    /** Stops using a column that goes by a loose name, since another sheet gives it. Returns the headings that this frees. */
    List<Heading> giveWay(Column column, String reason) {
        List<Heading> loose = headings(column);
        if (loose.stream().anyMatch(heading -> heading.basis() != Heading.Basis.LOOSE_NAME)) {
            return List.of();
        }
        chosen.remove(column);
        loose.forEach(heading -> passed.add(new Passed(heading, reason, true)));
        return loose;
    }

    CellAddress address(Heading heading) {
        return header.grid().where(header.row(), heading.position());
    }

    private void apply(Heading heading, ColumnRules.Rule rule, ColumnRules rules) {
        rules.markApplied(rule);
        if (rule.ignores()) {
            passed.add(new Passed(heading, "The Columns sheet says to ignore it", false));
        } else if (heading.meaning().isEmpty()
                && !isForecaster(heading)
                && (rule.setting().isEmpty() || header.sheet() != InputSheet.PRODUCTS)) {
            findings.misunderstanding(
                    rule.address(),
                    Display.quote(rule.row().means()) + " is not read from "
                            + header.sheet().title() + ", which is what "
                            + header.grid().name() + " is used as. Its columns are "
                            + Display.list(header.sheet().columns().stream()
                                    .map(Column::title)
                                    .toList()) + ".");
        }
    }

    private boolean isForecaster(Heading heading) {
        return header.sheet() == InputSheet.COMMITTEE
                && heading.rule()
                        .filter(rule -> Column.FORECAST.isTitle(rule.row().means()))
                        .isPresent();
    }

    private void choose(Column column) {
        List<Heading> all = header.candidates(column);
        List<Heading> best = preferred(column, all);
        Heading first = best.get(0);
        Optional<String> mismatch = unitMismatch(column, first);
        if (mismatch.isPresent()
                && !column.isRequiredOfProducts()
                && !first.name().key().startsWith(Names.key(column.title()))) {
            // "Inventory ($)" or "Stock (weeks)" is more likely a column of the planner's own than a wrong On Hand.
            all.forEach(each -> passed.add(new Passed(
                    each, "Not used as " + column.title() + ", since its figures are in another unit", true)));
            return;
        }
        mismatch.ifPresent(words -> findings.misunderstanding(address(first), words));
        // One row of the Columns sheet that fits two columns does not say that both are meant.
        long rules = best.stream().map(Heading::rule).distinct().count();
        boolean ruledTogether = first.isRuled() && rules == best.size() && (column.addsUp() || column == Column.SKU);
        boolean sites = column == Column.ON_HAND && best.stream().allMatch(each -> each.group() == first.group());
        List<Heading> used = ruledTogether || sites ? best : List.of(first);
        chosen.put(column, used);
        for (Heading other : all.stream().filter(each -> !used.contains(each)).toList()) {
            boolean figures = column.measure() != Measure.TEXT;
            boolean differs = figures
                    && hasData(column, other)
                    && !header.below(other).toList().equals(header.below(first).toList());
            if (best.contains(other)
                    && (differs || first.isRuled() || (column == Column.BUDGET_GROUP && hasData(column, other)))) {
                findings.misunderstanding(
                        address(other),
                        other.quoted() + " and " + first.quoted() + " in "
                                + address(first).cell() + " both mean " + column.title()
                                + ". " + remedyForRivals(column, first, other));
            }
            passed.add(new Passed(
                    other,
                    column.title() + " is taken from " + first.quoted()
                            + (first.label().equals(other.label())
                                    ? " in " + address(first).cell()
                                    : ""),
                    differs
                            && !first.isRuled()
                            && !other.isPast()
                            && !isOfAnEarlierSeason(other)
                            && unitMismatch(column, other).isEmpty()));
        }
    }

    private String remedyForRivals(Column column, Heading first, Heading other) {
        if (first.isRuled() && first.rule().equals(other.rule())) {
            return "On the Columns sheet, name each one that is meant by its letter, such as Column "
                    + CellAddress.columnName(other.position()) + ".";
        }
        boolean twoTables = header.candidates(Column.SKU).size() > 1
                && header.candidates(Column.SKU).stream()
                        .anyMatch(key -> key.position() > first.position() && key.position() < other.position());
        return twoTables
                ? "If these are two lists side by side, stack them. If not, rename the one that should not be used."
                : "Rename the one that should not be used"
                        + (column.addsUp()
                                ? ". To have them added up, say on a Columns sheet that both mean " + column.title()
                                        + "."
                                : ", or ignore it on a Columns sheet.");
    }

    /** Each preference narrows the rivals, unless none of them has it. */
    private List<Heading> preferred(Column column, List<Heading> rivals) {
        if (rivals.size() == 1 || rivals.stream().anyMatch(Heading::isRuled)) {
            return narrowed(rivals, Heading::isRuled);
        }
        List<Predicate<Heading>> preferences = new ArrayList<>(List.of(
                heading -> unitMismatch(column, heading).isEmpty(),
                heading -> !heading.isPast(),
                heading -> hasData(column, heading),
                heading -> heading.basis() == Heading.Basis.USUAL_NAME,
                heading -> heading.name().remark().isEmpty()));
        if (column.measure() == Measure.TEXT
                || (column == Column.FIRST_COST
                        && rivals.stream().anyMatch(heading -> LANDED.occurIn(heading.label())))) {
            preferences.add(heading -> column.isTitle(heading.name().key()));
            preferences.add(heading -> LANDED.occurIn(heading.label()));
        }
        if (column == Column.CATEGORY) {
            preferences.add(heading -> !heading.name().key().equals("class")); // A class is part of a department.
        }
        if (column == Column.SKU) {
            long most = rivals.stream().mapToLong(this::distinctValues).max().orElse(0);
            preferences.add(heading -> distinctValues(heading) == most);
            preferences.add(heading -> header.below(heading)
                    .limit(20)
                    .anyMatch(cell -> cell.label().chars().anyMatch(Character::isDigit)));
        }
        List<Heading> best = rivals;
        for (Predicate<Heading> preference : preferences) {
            best = narrowed(best, preference);
        }
        return best;
    }

    /** Whether another header names a later year than this one does. */
    boolean isOfAnEarlierSeason(Heading heading) {
        return heading.name().year().stream()
                .anyMatch(year -> header.headings().stream()
                        .anyMatch(other -> other.name().year().orElse(0) > year));
    }

    private long distinctValues(Heading heading) {
        return header.below(heading).map(Cell::label).distinct().count();
    }

    private boolean hasData(Column column, Heading heading) {
        return header.below(heading)
                .anyMatch(cell -> column.measure() == Measure.TEXT || NumberReader.meansNumber(cell));
    }

    /** From all that the column shows: its header, the band above that, and the format of its figures. */
    private Optional<String> unitMismatch(Column column, Heading heading) {
        // A case pack is rightly described as "units per case".
        if (heading.isRuled() || column == Column.CASE_PACK || column.measure() == Measure.TEXT) {
            return Optional.empty();
        }
        if (Band.isPlain(heading.band()) && Band.rescales(heading.band(), column)) {
            return Optional.of(HeaderText.notAsTheyStand(heading.label(), column.measure()));
        }
        Map<String, Long> formats = header.below(heading)
                .filter(Cell::isNumber)
                .collect(Collectors.groupingBy(Cell::format, Collectors.counting()));
        long moneyLessPlain = formats.entrySet().stream()
                .mapToLong(format ->
                        Currencies.inFormat(format.getKey()).isEmpty() ? -format.getValue() : format.getValue())
                .sum();
        return heading.name()
                .unitMismatch(column.measure())
                .or(() -> column.measure().isMoney() || moneyLessPlain <= 0
                        ? Optional.empty()
                        : Optional.of("The figures under " + heading.quoted() + " are formatted as money, but "
                                + column.title()
                                + " is in units. Convert them, or format them as plain numbers if they are units."));
    }

    private static List<Heading> narrowed(List<Heading> headings, Predicate<Heading> preferred) {
        List<Heading> kept = headings.stream().filter(preferred).toList();
        return kept.isEmpty() ? headings : kept;
    }
}
