package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Named;
import holdback.workbook.Setting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads each product's lead time: its own, or else that of Settings. */
record LeadTimeReader(Inputs inputs, WeekCounts counts) {
    private static final Map<String, Column> LEAD_TIME = Named.byKey(List.of(Column.LEAD_TIME));

    /** {@code usual} is the setting, and {@code setting} the cell for it. */
    int[] read(OptionalInt usual, @Nullable CellAddress setting) {
        ProductTables tables = inputs.tables();

        Integer[] own = new Integer[tables.size()];
        tables.tables().forEach(table -> leadTimeColumn(table).ifPresent(heading -> readOwn(table, heading, own)));
        int[] lacking = IntStream.range(0, own.length)
                .filter(i -> own[i] == null && tables.isReorderable(i))
                .toArray();
        if (lacking.length > 0
                && inputs.settings().ofCalendar(Setting.LEAD_TIME).isEmpty()) {
            inputs.findings()
                    .problem(
                            setting,
                            "With Season weeks, a reorder needs a lead time, and "
                                    + tables.skus().sku(lacking[0])
                                    + " has none. Enter Lead time in Settings, in weeks and 0 if there is no wait, or fill in a Lead Time column for the products.");
        }
        return Arrays.stream(own)
                .mapToInt(each -> Math.min(WeekCounts.MOST_WEEKS, each == null ? usual.orElse(0) : each))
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
                        .min(Comparator.comparing(
                                heading -> heading.name().match(LEAD_TIME).isEmpty()
                                        || WeekCounts.OTHER_UNIT.occurIn(heading.label()))));
    }

    private void readOwn(Table table, Heading heading, Integer[] own) {
        if (!heading.isRuled()
                && !counts.checkUnit(heading.label(), table.header().address(heading))) {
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
                own[i] = counts.read(
                                cell,
                                address,
                                "Lead Time for " + inputs.tables().skus().sku(i),
                                0,
                                Integer.MAX_VALUE)
                        .orElse(0);
            }
        }
    }
}
