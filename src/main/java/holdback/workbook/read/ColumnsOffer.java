package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.ColumnsRow;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Named;
import holdback.workbook.Names;
import holdback.workbook.Refusal;
import holdback.workbook.file.WorkbookFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows of a Columns sheet that is ready to fill: the planner's own so far, and then each sheet and header that was seen. */
final class ColumnsOffer {
    private static final int MOST_SHEETS = 20;
    private static final int MOST_HEADERS = 100;

    private ColumnsOffer() {}

    /** {@code tabs} are all the sheets that could be inputs. */
    static List<ColumnsRow> rows(
            WorkbookFile book, ColumnRules rules, List<Table> tables, List<String> tabs, ReadLog log) {
        List<ColumnsRow> rows = new ArrayList<>(rules.rows());
        for (String tab : book.sheetNames().stream()
                .filter(tabs::contains)
                .filter(tab -> log.isUsed(tab) || !book.isHidden(tab))
                .limit(MOST_SHEETS)
                .toList()) {
            Optional<Table> table =
                    tables.stream().filter(each -> each.name().equals(tab)).findFirst();
            Grid grid = book.preview(tab);
            if (grid.cells().noneMatch(NumberReader::meansNumber) || isMatrix(tab)) {
                continue;
            }
            loadForCopy(book, tab);
            if (rules.forSheet(tab).isEmpty()) {
                rows.add(new ColumnsRow(
                        tab,
                        "",
                        "",
                        table.map(each -> each.sheet().title())
                                .orElse(known(tab).map(InputSheet::title).orElse(""))));
            }
            Optional<HeaderRow> header = table.map(each -> each.header().headerRow())
                    .or(() -> isList(grid)
                            ? Optional.empty()
                            : HeaderRow.guess(grid, known(tab).orElse(InputSheet.PRODUCTS), rules));
            header.stream()
                    .flatMap(found -> found.headings().stream())
                    .filter(heading -> !heading.isRuled())
                    .limit(MOST_HEADERS)
                    .forEach(heading -> {
                        boolean twin = header.get().headings().stream()
                                        .filter(other -> other.label().equals(heading.label()))
                                        .count()
                                > 1;
                        rows.add(new ColumnsRow(
                                tab,
                                twin ? "Column " + CellAddress.columnName(heading.position()) : heading.label(),
                                "",
                                (twin ? heading.label() + ": " : "")
                                        + heading.meaning()
                                                .filter(column -> table.filter(
                                                                each -> !each.isInUse(heading.position()))
                                                        .isEmpty())
                                                .map(Column::title)
                                                .orElse(twin ? "not used" : "")));
                    });
            if (table.isEmpty() && isList(grid)) {
                labels(grid)
                        .filter(label -> rules.forHeader(tab, InputSheet.SETTINGS, List.of(label))
                                .isEmpty())
                        .limit(MOST_HEADERS)
                        .forEach(label -> rows.add(new ColumnsRow(
                                tab,
                                label,
                                "",
                                SettingsLocator.named(label)
                                        .map(match -> match.named().title())
                                        .orElse(""))));
            }
        }
        return rows;
    }

    /** Only sheets that have been read whole are copied into the problems workbook. */
    private static void loadForCopy(WorkbookFile book, String tab) {
        try {
            book.grid(tab);
        } catch (Refusal tooLarge) {
            // It is offered without a copy. Whether its size matters is for the next reading to say.
        }
    }

    private static Optional<InputSheet> known(String tab) {
        return Optional.ofNullable(Named.byKey(List.of(InputSheet.values())).get(Names.key(tab)));
    }

    private static boolean isMatrix(String tab) {
        return known(tab).filter(sheet -> sheet.columns().isEmpty()).isPresent();
    }

    /** Whether the sheet looks like settings: few rows, and at most one figure in each. */
    private static boolean isList(Grid grid) {
        return known(grid.name())
                .map(InputSheet.SETTINGS::equals)
                .orElseGet(() -> grid.rows().length <= MOST_SHEETS
                        && Arrays.stream(grid.rows())
                                .allMatch(row -> Arrays.stream(grid.columns(row))
                                                .filter(column -> NumberReader.meansNumber(grid.stored(row, column)))
                                                .count()
                                        <= 1));
    }

    /** The text to the left of each figure, or else above it. */
    private static Stream<String> labels(Grid grid) {
        return Arrays.stream(grid.rows())
                .boxed()
                .flatMap(row -> Arrays.stream(grid.columns(row))
                        .filter(column -> NumberReader.meansNumber(grid.stored(row, column)))
                        .mapToObj(column -> Stream.of(grid.stored(row, column - 1), grid.stored(row - 1, column))
                                .filter(cell -> cell.kind() == Cell.Kind.TEXT && !NumberReader.meansNumber(cell))
                                .findFirst()))
                .flatMap(Optional::stream)
                .map(Cell::label)
                .distinct();
    }
}
