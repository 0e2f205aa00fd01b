package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Named;
import holdback.workbook.Names;
import holdback.workbook.Setting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of the calendar, and each product's lead time. */
final class CalendarSettings {
    /** Two years: anything longer is a number of days, or no season. */
    private static final int MOST_WEEKS = 104;

    private static final Words OTHER_UNIT = new Words("days?|months?|hours?");
    private static final Map<String, Column> LEAD_TIME = Named.byKey(List.of(Column.LEAD_TIME));

    private final Inputs inputs;
    private final Findings findings;
    private final int weeks;
    private final OptionalInt start;
    private final OptionalInt reorderWeek;
    private final int[] leadTimes;

    /** Empty without Season weeks. If that is invalid, the workbook is refused at once, as no week can then be checked. */
    static Optional<CalendarSettings> read(Inputs inputs) {
        if (inputs.settings().ofCalendar(Setting.SEASON_WEEKS).isPresent()) {
            return Optional.of(new CalendarSettings(inputs));
        }
        Arrays.stream(InputSheet.values())
                .filter(InputSheet::needsCalendar)
                .forEach(sheet -> inputs.sheets().leaveOut(sheet, "Read only with the setting Season weeks"));
        Stream.of(Setting.LEAD_TIME, Setting.REORDER_WEEK)
                .flatMap(setting -> inputs.settings().ofCalendar(setting).stream())
                .filter(entry -> NumberReader.meansNumber(entry.cell()))
                .findFirst()
                .ifPresent(
                        entry -> inputs.findings()
                                .warn(
                                        entry.address(),
                                        Display.quote(entry.name().text())
                                                + " is not used: the reorder is taken to arrive before any sale. Fill in Season weeks to plan for the wait."));
        return Optional.empty();
    }

    private CalendarSettings(Inputs inputs) {
        this.inputs = inputs;
        findings = inputs.findings();
        OptionalInt length = readWeeks(Setting.SEASON_WEEKS, 1, MOST_WEEKS);
        if (length.isEmpty()) {
            findings.refuseIfAny();
        }
        weeks = length.orElseThrow();
        start = readStart();
        reorderWeek = readReorderWeek();
        leadTimes = readLeadTimes();
    }

    int weeks() {
        return weeks;
    }

    /** Empty if Holdback is to choose. */
    OptionalInt reorderWeek() {
        return reorderWeek;
    }

    boolean hasStart() {
        return start.isPresent();
    }

    int leadTime(int product) {
        return leadTimes[product];
    }

    /** The week of this season that a cell names; empty if it is a date and Season start is not known, which is reported. */
    OptionalInt week(WhenReader.When when, String sheet) {
        if (when.isDate() && start.isEmpty()) {
            if (inputs.settings().ofCalendar(Setting.SEASON_START).isEmpty()) {
                findings.problem(
                        address(Setting.SEASON_START),
                        sheet + " has dates, so the setting Season start is needed. Enter the first day of week 1.");
            }
            return OptionalInt.empty();
        }
        return OptionalInt.of(when.week(start.orElse(0)));
    }

    /** Excel's number of the last day of this week. There must be a Season start. */
    int lastDay(int week) {
        return start.orElseThrow() + WhenReader.DAYS_IN_A_WEEK * week - 1;
    }

    /** The setting's cell, or else that of Season weeks. */
    @Nullable
    CellAddress address(Setting setting) {
        return inputs.settings().address(inputs.settings().address(setting) == null ? Setting.SEASON_WEEKS : setting);
    }

    private OptionalInt readStart() {
        return inputs.settings().ofCalendar(Setting.SEASON_START).stream()
                .flatMapToInt(entry -> {
                    Optional<WhenReader.When> when = new WhenReader(findings, () -> Stream.of(entry.cell()))
                            .read(entry.cell(), entry.address(), Setting.SEASON_START.title());
                    when.filter(found -> !found.isDate())
                            .ifPresent(found -> findings.problem(
                                    entry.address(),
                                    "Season start is not a date. Enter the first day of week 1, such as 2026-09-07."));
                    return when.filter(WhenReader.When::isDate).stream().mapToInt(date -> {
                        log(entry, ": " + DateText.show(date.value()), Double.NaN);
                        return date.value();
                    });
                })
                .findFirst();
    }

    private OptionalInt readReorderWeek() {
        Optional<SettingsLocator.Entry> word = inputs.settings()
                .ofCalendar(Setting.REORDER_WEEK)
                .filter(entry -> entry.cell().kind() == Cell.Kind.TEXT && !WhenReader.isWhen(entry.cell()));
        if (word.isEmpty()) {
            return readWeeks(Setting.REORDER_WEEK, 1, weeks);
        }
        if (Names.key(word.get().cell().label()).equals(Setting.REORDER_WEEK.fallback())) {
            log(word.get(), ": " + Setting.REORDER_WEEK.fallback(), Double.NaN);
        } else {
            findings.problem(
                    word.get().address(),
                    "Reorder week is " + Display.quote(word.get().cell().label())
                            + ", but Holdback plans one reorder. Enter its week, or: best.");
        }
        return OptionalInt.empty();
    }

    private int[] readLeadTimes() {
        ProductTables tables = inputs.tables();
        OptionalInt usual = readWeeks(Setting.LEAD_TIME, 0, Integer.MAX_VALUE);
        Integer[] own = new Integer[tables.size()];
        tables.tables().forEach(table -> leadTimeColumn(table).ifPresent(heading -> readOwn(table, heading, own)));
        int[] lacking = IntStream.range(0, own.length)
                .filter(i -> own[i] == null && tables.isReorderable(i))
                .toArray();
        if (lacking.length > 0
                && inputs.settings().ofCalendar(Setting.LEAD_TIME).isEmpty()) {
            findings.problem(
                    address(Setting.LEAD_TIME),
                    "With Season weeks, a reorder needs a lead time, and "
                            + tables.skus().sku(lacking[0])
                            + " has none. Enter Lead time in Settings, in weeks and 0 if there is no wait, or fill in a Lead Time column for the products.");
        }
        return Arrays.stream(own)
                .mapToInt(each -> Math.min(MOST_WEEKS, each == null ? usual.orElse(0) : each))
                .toArray();
    }

    /** It is not among a table's usual columns, since without a calendar it is one of the planner's own. */
    private static Optional<Heading> leadTimeColumn(Table table) {
        List<Heading> headings = table.header().headerRow().headings();
        return headings.stream()
                .filter(heading ->
                        heading.rule().flatMap(ColumnRules.Rule::setting).equals(Optional.of(Setting.LEAD_TIME)))
                .findFirst()
                .or(() -> table.header().unknown().stream()
                        .filter(heading -> heading.name().match(LEAD_TIME).isPresent()
                                || heading.name().mentions(Column.LEAD_TIME.title()))
                        .filter(heading -> table.cellsUnder(heading).findAny().isPresent())
                        .min(Comparator.comparing(heading ->
                                heading.name().match(LEAD_TIME).isEmpty() || OTHER_UNIT.occurIn(heading.label()))));
    }

    private void readOwn(Table table, Heading heading, Integer[] own) {
        if (!heading.isRuled() && !checkUnit(heading.label(), table.header().address(heading))) {
            Arrays.fill(own, 0);
            return;
        }
        table.use(heading, Column.LEAD_TIME.title(), false);
        for (int i = 0; i < own.length; i++) {
            int row = inputs.tables().row(i, table);
            Cell cell = row < 0 ? Cell.BLANK : table.cell(row, heading);
            if (own[i] == null
                    && !cell.isBlank()
                    && !NumberReader.saysNone(cell.label())
                    && !cell.label().equals("-")) {
                CellAddress address = new CellAddress(table.name(), row, heading.position());
                own[i] = readWeeks(
                                cell,
                                address,
                                "Lead Time for " + inputs.tables().skus().sku(i),
                                0,
                                Integer.MAX_VALUE)
                        .orElse(0);
            }
        }
    }

    private OptionalInt readWeeks(Setting setting, int least, int most) {
        return inputs.settings().ofCalendar(setting).stream()
                .filter(entry -> entry.rule().isPresent()
                        || checkUnit(
                                entry.name().text() + (OTHER_UNIT.areAllOf(entry.note()) ? " " + entry.note() : ""),
                                entry.address()))
                .flatMapToInt(entry -> {
                    OptionalInt count = readWeeks(entry.cell(), entry.address(), setting.title(), least, most);
                    count.ifPresent(value -> log(entry, "", value));
                    return count.stream();
                })
                .findFirst();
    }

    private OptionalInt readWeeks(Cell cell, CellAddress address, String subject, int least, int most) {
        Optional<WhenReader.When> count = new WhenReader(new Findings(), Stream::empty)
                .read(cell, address, subject)
                .filter(when -> !when.isDate() && when.value() >= least && when.value() <= most);
        if (count.isEmpty()) {
            findings.problem(
                    address,
                    subject + " "
                            + NumberReader.fault(cell)
                                    .orElse("is " + Display.quote(cell.label()) + ". Enter a whole number of weeks, "
                                            + (most > MOST_WEEKS
                                                    ? "rounding up any part of one."
                                                    : "from " + least + " to " + most + ".")));
        }
        return count.stream().mapToInt(WhenReader.When::value).findFirst();
    }

    private boolean checkUnit(String name, CellAddress address) {
        if (OTHER_UNIT.occurIn(name)) {
            findings.misunderstanding(
                    address,
                    Display.quote(name)
                            + " is not in weeks. Convert it to whole weeks, and take the unit out of the name.");
        }
        return !OTHER_UNIT.occurIn(name);
    }

    private void log(SettingsLocator.Entry entry, String detail, double value) {
        inputs.sheets()
                .log()
                .use(inputs.book().grid(entry.address().sheet()), InputSheet.SETTINGS.title())
                .useCell(
                        entry.address(),
                        entry.name().text(),
                        entry.setting().orElseThrow().title() + detail,
                        value);
    }
}
