package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Named;
import holdback.workbook.Names;
import holdback.workbook.file.WorkbookFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the input sheets among a workbook's tabs. */
final class SheetFinder {
    private final WorkbookFile book;
    private final Findings findings;
    private final Map<InputSheet, List<String>> candidates = new EnumMap<>(InputSheet.class);

    private final List<String> otherSheets = new ArrayList<>();
    private final Set<InputSheet> used = EnumSet.noneOf(InputSheet.class);

    SheetFinder(WorkbookFile book, Findings findings) {
        this.book = book;
        this.findings = findings;
        Map<String, InputSheet> known = Named.byKey(List.of(InputSheet.values()));

        for (String name : book.sheetNames()) {
            InputSheet sheet = known.get(Names.key(name));
            (sheet == null ? otherSheets : candidates.computeIfAbsent(sheet, key -> new ArrayList<>())).add(name);
        }
    }

    /** Warns of tabs whose names suggest an input that the plan has had to do without. */
    void checkUnusedSheets(boolean anySignal) {
        for (String name : otherSheets) {
            String key = Names.key(name);
            Arrays.stream(InputSheet.values())
                    .filter(sheet -> sheet == InputSheet.SIGNALS
                            ? !anySignal
                            : !used.contains(sheet) && sheet != InputSheet.BUDGETS)
                    .filter(sheet -> {
                        String title = Names.key(sheet.originalTitle());
                        return Names.isNear(key, title)
                                || Names.isNear(key, Names.key(sheet.title()))
                                || (title.length() > 6 && key.contains(title))
                                || (key.length() > 9 && title.contains(key.replaceFirst("s?(matrix)?$", "")));
                    })
                    .findFirst()
                    .ifPresent(sheet -> findings.warn(
                            new CellAddress(name, 0, 0),
                            "The sheet " + Display.quote(name) + " is not used. If it means " + sheet.title()
                                    + ", name it so."));
        }
    }

    /** The sheet of this kind, with its formulas worked out, unless it holds nothing that {@code filled} accepts. */
    Optional<Grid> readGrid(InputSheet sheet, Predicate<Grid> filled) {
        List<String> names = candidates.getOrDefault(sheet, List.of()).stream()
                .filter(name -> filled.test(book.grid(name)))
                .toList();
        List<String> titled = names.stream()
                .filter(name -> Names.key(name).equals(Names.key(sheet.originalTitle())))
                .toList();
        List<String> best = titled.isEmpty() ? names : titled;
        for (String other : names) {
            if (!other.equals(best.get(0))) {
                String ambiguity = "The sheets " + Display.quote(best.get(0)) + " and " + Display.quote(other)
                        + " both mean " + sheet.title() + ". ";
                if (best.contains(other)) {
                    findings.problem(
                            new CellAddress(other, 0, 0), ambiguity + "Rename the one that should not be used.");
                } else {
                    findings.warn(new CellAddress(other, 0, 0), ambiguity + "Only the first is used.");
                }
            }
        }
        if (!best.isEmpty()) {
            used.add(sheet);
        }
        return best.stream().findFirst().map(book::grid);
    }

    /** The table on the sheet of this kind. A sheet with no numbers counts as absent, except where words are inputs. */
    Optional<Table> readTable(InputSheet sheet, Predicate<Cell> expected) {
        boolean wordsCount = sheet == InputSheet.PRODUCTS || sheet == InputSheet.SIGNALS || sheet == InputSheet.BUDGETS;
        Predicate<Grid> hasNumbers = grid -> grid.cells().anyMatch(NumberReader::meansNumber);
        Predicate<Grid> hasHeader = grid -> HeaderRow.find(grid, sheet).isPresent();
        Optional<Grid> found = readGrid(sheet, grid -> (wordsCount || hasNumbers.test(grid)) && hasHeader.test(grid));
        if (found.isEmpty()) {
            candidates.getOrDefault(sheet, List.of()).stream()
                    .map(book::grid)
                    .filter(hasNumbers)
                    .findFirst()
                    .ifPresent(grid -> reportMissingHeader(sheet, grid));
        }
        return found.map(
                grid -> Table.read(grid, sheet, HeaderRow.find(grid, sheet).orElseThrow(), expected, findings));
    }

    /** Whether any tab has this sheet's name. */
    boolean hasTab(InputSheet sheet) {
        return candidates.containsKey(sheet);
    }

    String listTabs() {
        return Display.list(
                book.sheetNames().stream().limit(12).map(Display::quote).toList());
    }

    /** A Sales History or Budgets sheet may be the planner's own, and nothing to do with the plan. */
    private void reportMissingHeader(InputSheet sheet, Grid grid) {
        CellAddress address = grid.where(
                grid.rows()[0],
                Arrays.stream(grid.columns(grid.rows()[0])).findFirst().orElse(0));
        List<Column> needed = switch (sheet) {
            case PRODUCTS -> List.of(Column.SKU, Column.FORECAST);
            case COSTS -> List.of(Column.SKU, Column.PRICE, Column.FIRST_COST);
            case SIGNALS -> List.of(Column.SKU, Column.ORDERED, Column.SIGNAL);
            case HISTORY -> List.of(Column.FORECAST, Column.ACTUAL);
            case BUDGETS -> sheet.columns();
            default -> List.of(Column.SKU);
        };
        String message = grid.name() + " has no header row with "
                + Display.list(needed.stream().map(Column::title).toList());
        if (sheet.isTitle(grid.name())
                && (sheet == InputSheet.PRODUCTS || sheet == InputSheet.COSTS || sheet == InputSheet.SIGNALS)) {
            findings.problem(
                    address, message + ". Add one above the figures, or rename the sheet if it is something else.");
        } else {
            findings.warn(address, message + ", so it is not used.");
        }
    }
}
