package holdback.workbook.read;

import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.ColumnsRow;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Named;
import holdback.workbook.Names;
import holdback.workbook.Setting;
import holdback.workbook.file.WorkbookFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** The Columns sheet: the planner's word on what a header or a sheet means. It wins over every guess. */
final class ColumnRules {
    private static final Map<String, InputSheet> SHEETS = Named.byKey(List.of(InputSheet.values()));
    private static final Map<String, Setting> SETTINGS = Named.byKey(List.of(Setting.values()));
    private static final Words IGNORE = new Words("ignored?|skip|not used|unused");

    /** One filled row. A blank Sheet stands for any, and a blank Header for the whole sheet. */
    record Rule(ColumnsRow row, CellAddress address) {
        boolean ignores() {
            return IGNORE.areAllOf(row.means());
        }

        Optional<InputSheet> sheet() {
            return Optional.ofNullable(SHEETS.get(Names.key(row.means())));
        }

        Optional<Column> column(InputSheet on) {
            return Optional.ofNullable(Named.byKey(on.readableColumns()).get(Names.key(row.means())));
        }

        Optional<Setting> setting() {
            return Optional.ofNullable(SETTINGS.get(Names.key(row.means())));
        }
    }

    private final List<String> tabs;
    private final List<Rule> rules = new ArrayList<>();
    private final Set<Rule> applied = new HashSet<>();

    private ColumnRules(List<String> tabs) {
        this.tabs = tabs;
    }

    /** A sheet called Columns that lacks these headers is the planner's own, and has no say. */
    static ColumnRules read(WorkbookFile book, ReadLog log, Findings findings) {
        ColumnRules rules = new ColumnRules(book.sheetNames());
        for (String name : book.sheetNames()) {
            // Excel numbers a sheet that is copied beside an earlier one.
            if (Names.key(name).matches("columns(holdback)?\\d*")
                    && headerRow(book.preview(name)).isPresent()) {
                rules.readSheet(book.grid(name), log, findings);
            }
        }
        return rules;
    }

    List<ColumnsRow> rows() {
        return rules.stream().map(Rule::row).toList();
    }

    Optional<Rule> forSheet(String tab) {
        return rules.stream()
                .filter(rule ->
                        rule.row().header().isEmpty() && isSame(rule.row().sheet(), tab))
                .findFirst();
    }

    /** The rule for a header, which may go by any of these names; earlier names are more exact. */
    Optional<Rule> forHeader(String tab, InputSheet kind, List<String> names) {
        return names.stream()
                .flatMap(name -> rules.stream()
                        .filter(rule -> !rule.row().header().isEmpty()
                                && isSame(rule.row().header(), name)
                                && covers(rule, tab, kind))
                        .sorted(Comparator.comparing(rule -> rule.row().sheet().isEmpty())))
                .findFirst();
    }

    void markApplied(Rule rule) {
        applied.add(rule);
    }

    /** A rule that found nothing to apply to is most likely misspelt, and the guess that it was to overrule still stands. */
    void checkApplied(Findings findings) {
        for (Rule rule : rules) {
            ColumnsRow row = rule.row();
            if (!row.header().isEmpty()
                    && !applied.contains(rule)
                    && forSheet(row.sheet()).filter(Rule::ignores).isEmpty()) {
                String fault = Display.quote(row.header()) + " is not a header on "
                        + (row.sheet().isEmpty()
                                ? "any sheet that is used"
                                : "a table that is used on " + Display.quote(row.sheet()));
                if (rule.ignores()) {
                    findings.warn(rule.address(), fault + ", so this row does nothing. Correct it, or delete it.");
                } else {
                    findings.misunderstanding(
                            rule.address(),
                            fault
                                    + ". Type it as it stands there, or delete this row. If the sheet is not used, add a row that says what the sheet means, with Header blank.");
                }
            }
        }
    }

    /** Sheet may name the tab or, if no tab has that name, what the tab is used as. */
    private boolean covers(Rule rule, String tab, InputSheet kind) {
        String sheet = rule.row().sheet();
        return sheet.isEmpty()
                ? rule.ignores()
                        || (kind == InputSheet.SETTINGS
                                ? rule.setting().isPresent()
                                : rule.column(kind).isPresent())
                : isSame(sheet, tab) || (kind.isTitle(sheet) && tabs.stream().noneMatch(other -> isSame(sheet, other)));
    }

    private void readSheet(Grid grid, ReadLog log, Findings findings) {
        int header = headerRow(grid).orElseThrow();
        int[] at = ColumnsRow.TITLES.stream()
                .mapToInt(title -> position(grid, header, title))
                .toArray();
        SheetLog account = log.use(grid, ColumnsRow.SHEET);
        account.useHeader(header);
        Arrays.stream(at).filter(column -> column >= 0).forEach(account::useColumn);
        for (int row : grid.rows()) {
            Rule rule = new Rule(
                    new ColumnsRow(
                            grid.at(row, at[0]).label(),
                            grid.at(row, at[1]).label(),
                            grid.at(row, at[2]).label(),
                            ""),
                    grid.where(row, at[2]));
            if (row > header && !rule.row().means().isEmpty()) {
                account.useRow(row);
                fault(rule)
                        .ifPresentOrElse(
                                fault -> findings.misunderstanding(rule.address(), fault), () -> rules.add(rule));
            }
        }
    }

    private Optional<String> fault(Rule rule) {
        ColumnsRow row = rule.row();
        String means = Display.quote(row.means());
        boolean wholeSheet = row.header().isEmpty();
        if (tabs.stream().noneMatch(tab -> isSame(row.sheet(), tab))
                && (wholeSheet || !(row.sheet().isEmpty() || SHEETS.containsKey(Names.key(row.sheet()))))) {
            return Optional.of("There is no sheet called " + Display.quote(row.sheet()) + "; the sheets are "
                    + Display.quoteSome(tabs, 12) + ". Correct the name, or delete this row.");
        }
        if (wholeSheet && !rule.ignores() && rule.sheet().isEmpty()) {
            return Optional.of(means + " is not a sheet that Holdback reads. Enter one of "
                    + Display.list(Arrays.stream(InputSheet.values())
                            .map(InputSheet::title)
                            .toList()) + ", or ignore; or fill in the Header.");
        }
        if (!wholeSheet
                && !rule.ignores()
                && rule.setting().isEmpty()
                && Arrays.stream(InputSheet.values())
                        .noneMatch(sheet -> rule.column(sheet).isPresent())) {
            return Optional.of(
                    means
                            + " is not a column or a setting that Holdback reads. Enter its name as the template has it, such as Forecast or On Hand, or ignore.");
        }
        return rules.stream()
                .filter(earlier -> isSame(earlier.row().sheet(), row.sheet())
                        && isSame(earlier.row().header(), row.header())
                        && !isSame(earlier.row().means(), row.means()))
                .findFirst()
                .map(earlier ->
                        "This is given two meanings, here and in " + earlier.address() + ". Delete one of the rows.");
    }

    private static OptionalInt headerRow(Grid grid) {
        return Arrays.stream(grid.rows())
                .limit(HeaderRow.SEARCHED_ROWS)
                .filter(row -> position(grid, row, "Header") >= 0 && position(grid, row, "Means") >= 0)
                .findFirst();
    }

    private static int position(Grid grid, int row, String title) {
        return Arrays.stream(grid.columns(row))
                .filter(column -> isSame(grid.stored(row, column).label(), title))
                .findFirst()
                .orElse(-1);
    }

    /** Signs count, as "Sales £" and "Sales" may stand side by side; case and spacing do not. */
    private static boolean isSame(String one, String other) {
        return Names.code(one).replace(" ", "").equals(Names.code(other).replace(" ", ""));
    }
}
