package holdback.workbook.read;

import holdback.workbook.BudgetOverride;
import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Named;
import holdback.workbook.Names;
import holdback.workbook.Setting;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The Settings sheet: each name with its value, wherever on the sheet they stand. */
final class SettingsReader {
    private static final Set<String> UNLIMITED = Set.of("unlimited", "nolimit", "infinite", "unconstrained");
    private static final Map<String, String> SYNONYMS =
            Map.of("y", "yes", "true", "yes", "1", "yes", "n", "no", "false", "no", "0", "no", "gaussian", "normal");

    private static final Map<String, Setting> KNOWN = Named.byKey(List.of(Setting.values()));

    private record Entry(Cell cell, CellAddress address, HeaderText heading) {}

    private final Findings findings;
    private final Map<Setting, Entry> entries = new EnumMap<>(Setting.class);
    private final Map<Setting, CellNumber> values = new EnumMap<>(Setting.class);
    private final Map<Setting, String> words = new EnumMap<>(Setting.class);
    private final NumberReader numbers;
    private final Optional<BudgetOverride> budgetOverride;

    SettingsReader(SheetFinder sheets, OptionalDouble budget, Findings findings) {
        this.findings = findings;
        numbers = new NumberReader(findings, () -> entries.values().stream().map(Entry::cell));
        sheets.readGrid(InputSheet.SETTINGS, grid -> grid.cells().findAny().isPresent())
                .ifPresent(this::readEntries);
        Entry typed = entries.get(Setting.BUDGET);
        if (typed != null && budget.isPresent()) {
            Cell tried = new Cell(Cell.Kind.NUMBER, budget.getAsDouble(), "", Cell.Origin.TYPED);
            entries.put(Setting.BUDGET, new Entry(tried, typed.address(), typed.heading()));
            budgetOverride = Optional.of(new BudgetOverride(typed.address(), budget.getAsDouble()));
        } else {
            budgetOverride = Optional.empty();
        }
        entries.forEach((setting, entry) -> {
            if (setting.measure() == Measure.TEXT) {
                readWord(setting, entry);
            } else {
                values.put(setting, readNumber(setting, entry));
            }
        });
    }

    static boolean isUnlimited(Cell cell) {
        return cell.kind() == Cell.Kind.TEXT
                && (UNLIMITED.contains(Names.key(cell.text())) || cell.label().equals("∞"));
    }

    /** The number typed for a setting, unless it is blank or invalid. */
    OptionalDouble typed(Setting setting) {
        CellNumber figure = values.get(setting);
        return figure != null && figure.isGiven() ? OptionalDouble.of(figure.value()) : OptionalDouble.empty();
    }

    /** The number typed, or else the default. */
    double number(Setting setting) {
        return typed(setting)
                .orElseGet(
                        () -> NumberText.parse(setting.fallback()).orElseThrow().value());
    }

    boolean is(Setting setting, String word) {
        return words.getOrDefault(setting, setting.fallback()).equals(word);
    }

    boolean isBlank(Setting setting) {
        Entry entry = entries.get(setting);
        return entry == null || entry.cell().isBlank();
    }

    /** The cell for the setting's value, if the sheet has its row. */
    @Nullable
    CellAddress address(Setting setting) {
        Entry entry = entries.get(setting);
        return entry == null ? null : entry.address();
    }

    Optional<BudgetOverride> budgetOverride() {
        return budgetOverride;
    }

    String currency() {
        Entry budget = entries.get(Setting.BUDGET);
        return numbers.currency().isEmpty() && budget != null ? budget.heading().currency() : numbers.currency();
    }

    private void readEntries(Grid grid) {
        Optional<ColumnMapping> header = HeaderRow.find(grid, InputSheet.SETTINGS)
                .filter(found -> found.candidates.containsKey(Column.VALUE))
                .map(found -> ColumnMapping.read(found, InputSheet.SETTINGS, findings));
        for (int row : grid.rows()) {
            Optional<ColumnMapping> above = header.filter(found -> row > found.row());
            int[] filled = grid.columns(row);
            for (int k = 0; k < filled.length; k++) {
                if (above.isPresent() && filled[k] == above.get().position(Column.SETTING)) {
                    readSetting(grid, row, filled[k], above.get().position(Column.VALUE));
                } else if (k + 1 < filled.length
                        && !isName(grid.at(row, filled[k + 1]))
                        && (above.isEmpty() || isName(grid.at(row, filled[k])))) {
                    // Outside a table, a value is whatever stands next to its name.
                    boolean taken = readSetting(grid, row, filled[k], filled[k + 1]);
                    if (taken && k + 2 < filled.length && NumberReader.looksNumeric(grid.at(row, filled[k + 2]))) {
                        findings.problem(
                                grid.where(row, filled[k + 2]),
                                "This setting has two figures beside it. Remove one, or head the columns Setting and Value.");
                    }
                } else if (above.isEmpty() && isName(grid.at(row, filled[k]))) {
                    readSetting(grid, row, filled[k], -1);
                }
            }
        }
    }

    private static boolean isName(Cell cell) {
        return HeaderText.of(cell.text()).match(KNOWN).isPresent();
    }

    /** Reads a setting, or warns of a name that is close to one. A value's position of -1 means that it has none. */
    private boolean readSetting(Grid grid, int row, int nameAt, int valueAt) {
        HeaderText name = HeaderText.of(grid.at(row, nameAt).text());
        Cell value = grid.at(row, valueAt);
        Optional<HeaderText.Match<Setting>> match = name.match(KNOWN);
        match.ifPresent(found -> readEntry(
                found.named(), new Entry(value, grid.where(row, valueAt < 0 ? nameAt + 1 : valueAt), found.heading())));
        if (match.isEmpty() && !value.isBlank() && !name.key().isEmpty()) {
            Arrays.stream(Setting.values())
                    .filter(setting -> setting.keys()
                            .anyMatch(key -> Names.isNear(name.key(), key)
                                    || (key.length() > 5 && name.key().contains(key))
                                    || (name.key().length() > 9 && key.startsWith(name.key()))))
                    .findFirst()
                    .ifPresent(near -> findings.warn(
                            WarningKind.MISSPELT_SETTING.about(name.text()),
                            grid.where(row, nameAt),
                            () -> "The setting " + Display.quote(name.text()) + " is not used. If it means "
                                    + near.title() + ", name it so."));
        }
        return match.isPresent();
    }

    private void readEntry(Setting setting, Entry entry) {
        Entry earlier = entries.get(setting);
        if (earlier == null || earlier.cell().isBlank()) {
            entries.put(setting, entry);
        } else if (!entry.cell().isBlank()
                && !Names.code(entry.cell().label())
                        .equals(Names.code(earlier.cell().label()))) {
            findings.problem(
                    entry.address(),
                    setting.title() + " is set twice, here and in " + earlier.address()
                            + ", and they differ. Remove one.");
        }
    }

    private CellNumber readNumber(Setting setting, Entry entry) {
        if (setting == Setting.BUDGET && isUnlimited(entry.cell())) {
            return new CellNumber(Double.POSITIVE_INFINITY, false, false, entry.address());
        }
        Optional<String> unitMismatch = entry.heading().unitMismatch(setting.measure());
        if (unitMismatch.isPresent() && !entry.cell().isBlank()) {
            findings.problem(entry.address(), unitMismatch.get());
            return CellNumber.invalid(entry.address());
        }
        if (!entry.heading().remark().isEmpty() && !entry.cell().isBlank()) {
            findings.warn(
                    entry.address(),
                    Display.quote(entry.heading().text()) + " is read as " + setting.title()
                            + ". Rename it if it is something else.");
        }
        Cell cell = entry.cell();
        if (entry.heading().percent() && cell.kind() == Cell.Kind.NUMBER && cell.number() > 1) {
            cell = new Cell(Cell.Kind.PERCENT, cell.number() / 100, "", cell.origin());
        }
        return numbers.read(cell, entry.address(), setting.measure(), setting::title);
    }

    private void readWord(Setting setting, Entry entry) {
        String typed = Names.key(entry.cell().label());
        String word = SYNONYMS.getOrDefault(typed, typed);
        if (setting.choices().contains(word)) {
            words.put(setting, word);
        } else if (!entry.cell().isBlank()) {
            String fault = "is " + Display.quote(entry.cell().label()) + ". Enter "
                    + String.join(" or ", setting.choices()) + ".";
            findings.problem(
                    entry.address(),
                    setting.title() + " " + NumberReader.fault(entry.cell()).orElse(fault));
        }
    }
}
