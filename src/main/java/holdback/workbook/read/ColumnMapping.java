package holdback.workbook.read;

import static java.util.Objects.requireNonNull;

import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Names;
import holdback.workbook.read.HeaderRow.Candidate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Which column of a table holds what. Reading it reports duplicates, wrong units and near misses. */
final class ColumnMapping {
    private final HeaderRow found;
    private final Findings findings;
    private final Map<Column, Candidate> chosen = new EnumMap<>(Column.class);

    static ColumnMapping read(HeaderRow found, InputSheet sheet, Findings findings) {
        return new ColumnMapping(found, sheet, findings);
    }

    private ColumnMapping(HeaderRow found, InputSheet sheet, Findings findings) {
        this.found = found;
        this.findings = findings;
        found.candidates.forEach(this::readColumn);
        // Beside a column called SKU, one called Style or Item describes the product.
        found.candidates.getOrDefault(Column.SKU, List.of()).stream()
                .filter(candidate -> !candidate.equals(chosen.get(Column.SKU)))
                .findFirst()
                .ifPresent(spare -> chosen.putIfAbsent(Column.NAME, spare));
        if (sheet != InputSheet.COMMITTEE) {
            found.unknown.forEach((position, heading) -> checkUnknownHeader(sheet, position, heading));
        }
    }

    int row() {
        return found.row;
    }

    /** The position of a column, or -1. */
    int position(Column column) {
        Candidate candidate = chosen.get(column);
        return candidate == null ? -1 : candidate.position();
    }

    Set<Column> columns() {
        return chosen.keySet();
    }

    HeaderText heading(Column column) {
        return requireNonNull(chosen.get(column)).heading();
    }

    /** By position, the headers that name no known column. */
    NavigableMap<Integer, HeaderText> unknown() {
        return found.unknown;
    }

    boolean isContradictedBy(int row, Column key) {
        return found.isContradictedBy(row, key);
    }

    private void readColumn(Column column, List<Candidate> candidates) {
        List<Candidate> fitting = narrowed(
                candidates, candidate -> unitMismatch(column, candidate).isEmpty());
        List<Candidate> best =
                narrowed(fitting, candidate -> candidate.heading().remark().isEmpty());
        boolean figures = column.measure() != Measure.TEXT;
        best = figures
                ? best
                : narrowed(best, candidate -> column.isTitle(candidate.heading().key()));
        Candidate first = best.get(0);
        Optional<String> unitMismatch = unitMismatch(column, first);
        if (unitMismatch.isPresent()
                && !column.isRequiredOfProducts()
                && !first.heading().key().startsWith(Names.key(column.title()))) {
            // "Inventory ($)" or "Stock (weeks)" is more likely a column of the planner's own than a wrong On Hand.
            warn(
                    WarningKind.COLUMN_IN_OTHER_UNIT,
                    first,
                    column,
                    "is not used as " + column.title() + ", since its figures are in another unit.");
            return;
        }
        unitMismatch.ifPresent(words -> findings.problem(address(first), words));
        for (Candidate other : fitting) {
            if (!other.equals(first) && best.contains(other) && column != Column.NAME) {
                findings.problem(
                        address(other),
                        Display.quote(other.heading().text()) + " and "
                                + Display.quote(first.heading().text()) + " in "
                                + address(first).cell() + " both mean " + column.title()
                                + ". Rename or remove the one that should not be used.");
            } else if (!other.equals(first) && figures) {
                warn(
                        WarningKind.DUPLICATE_COLUMN,
                        other,
                        column,
                        "is not used: " + column.title() + " is taken from "
                                + Display.quote(first.heading().text()) + ".");
            }
        }
        if (!first.heading().remark().isEmpty() && figures && column != Column.CASE_PACK) {
            warn(
                    WarningKind.COLUMN_WITH_REMARK,
                    first,
                    column,
                    "is read as " + column.title() + ". Rename it if it is something else.");
        }
        chosen.put(column, first);
    }

    private void checkUnknownHeader(InputSheet sheet, int position, HeaderText heading) {
        Candidate candidate = new Candidate(position, heading);
        if (sheet.readableColumns().contains(Column.ON_HAND) && heading.mentions("On Order")) {
            warn(
                    WarningKind.ON_ORDER_COLUMN,
                    candidate,
                    Column.ON_HAND,
                    "is not used. Stock that is on order belongs in On Hand: add it there.");
            return;
        }
        sheet.readableColumns().stream()
                .filter(column -> !found.candidates.containsKey(column) && resembles(heading, column))
                .findFirst()
                .ifPresent(column -> warn(
                        WarningKind.MISSPELT_COLUMN,
                        candidate,
                        column,
                        "is not used. If it means " + column.title() + ", name it so."));
    }

    /** A misspelling; or, for a column whose absence would go unnoticed, its name among other words. */
    private static boolean resembles(HeaderText heading, Column column) {
        boolean unnoticed = !column.isRequiredOfProducts() && column != Column.NAME && column != Column.SEASON;
        return column.names().anyMatch(name -> {
            boolean title = name.equals(column.title());
            return ((title || name.length() > 5) && Names.isNear(heading.key(), Names.key(name)))
                    || (unnoticed && (title || name.contains(" ")) && heading.mentions(name));
        });
    }

    /** A case pack is rightly described as "units per case". */
    private static Optional<String> unitMismatch(Column column, Candidate candidate) {
        return column == Column.CASE_PACK
                ? Optional.empty()
                : candidate.heading().unitMismatch(column.measure());
    }

    private static List<Candidate> narrowed(List<Candidate> candidates, Predicate<Candidate> preferred) {
        List<Candidate> kept = candidates.stream().filter(preferred).toList();
        return kept.isEmpty() ? candidates : kept;
    }

    private void warn(WarningKind kind, Candidate candidate, Column column, String words) {
        String header = candidate.heading().text();
        findings.warn(
                kind.about(header, column),
                address(candidate),
                () -> "The column " + Display.quote(header) + " " + words);
    }

    private CellAddress address(Candidate candidate) {
        return found.grid.where(found.row, candidate.position());
    }
}
