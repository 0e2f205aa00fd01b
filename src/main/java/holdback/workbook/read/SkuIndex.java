package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** The products' SKUs, and how other sheets' cells are matched to them. */
final class SkuIndex {
    /** Each suggestion searches every SKU, so a sheet of unknown SKUs would take quadratic time. */
    private static final int MOST_SUGGESTIONS = 50;

    private final List<Cell> cells = new ArrayList<>();
    private final List<CellAddress> addresses = new ArrayList<>();
    private final Map<String, Integer> byCode = new HashMap<>();
    private final Map<String, List<Integer>> byNumber = new HashMap<>();
    private final Findings findings;
    private int suggestions;

    SkuIndex(Findings findings) {
        this.findings = findings;
    }

    /** Adds a product, unless its SKU is unreadable or taken. */
    boolean readSku(Cell cell, CellAddress address) {
        if (!checkReadable(cell, address)) {
            return false;
        }
        Integer earlier = byCode.putIfAbsent(Names.code(cell.label()), cells.size());
        if (earlier != null) {
            reportDuplicate(cell, address, addresses.get(earlier));
            return false;
        }
        asNumber(cell)
                .ifPresent(number -> byNumber.computeIfAbsent(number, key -> new ArrayList<>())
                        .add(cells.size()));
        cells.add(cell);
        addresses.add(address);
        return true;
    }

    int size() {
        return cells.size();
    }

    String sku(int product) {
        return cells.get(product).label();
    }

    CellAddress address(int product) {
        return addresses.get(product);
    }

    /** The product that a cell names, or -1. A number has lost its leading zeros, so it matches with any. */
    int find(Cell cell) {
        Integer exact = cell.isBlank() ? null : byCode.get(Names.code(cell.label()));
        if (exact != null) {
            return exact;
        }
        List<Integer> alike = asNumber(cell).map(byNumber::get).orElse(List.of());
        return alike.size() == 1 && (cell.isNumber() || cells.get(alike.get(0)).isNumber()) ? alike.get(0) : -1;
    }

    boolean has(Cell cell) {
        return find(cell) >= 0;
    }

    /** For each product, its row in the table or -1. An unknown SKU is a problem only in a row that {@code matters}. */
    int[] readPositions(Table table, IntPredicate matters) {
        return readPositions(
                table.rows(), row -> table.cell(row, Column.SKU), row -> table.address(row, Column.SKU), matters);
    }

    /** For each product, the position among {@code positions} that names it, or -1. Unknown and repeated SKUs are problems. */
    int[] readPositions(
            int[] positions, IntFunction<Cell> label, IntFunction<CellAddress> address, IntPredicate matters) {
        int[] joined = new int[size()];
        Arrays.fill(joined, -1);
        List<Integer> unmatched = new ArrayList<>();
        for (int position : positions) {
            int product = find(label.apply(position));
            if (product < 0) {
                unmatched.add(position);
            } else if (joined[product] >= 0) {
                reportDuplicate(label.apply(position), address.apply(position), address.apply(joined[product]));
            } else {
                joined[product] = position;
            }
        }
        for (int position : unmatched) {
            Cell cell = label.apply(position);
            if (matters.test(position) && checkReadable(cell, address.apply(position))) {
                findings.problem(
                        address.apply(position),
                        "SKU " + Display.quote(cell.label()) + " is not among the products. "
                                + nearest(cell, joined)
                                        .map(sku -> "Did you mean " + sku + "? Correct it")
                                        .orElse("Correct it, add it to Products")
                                + ", or remove it here.");
            }
        }
        return joined;
    }

    private boolean checkReadable(Cell cell, CellAddress address) {
        Optional<String> fault =
                cell.isBlank() ? Optional.of("is blank. Fill it in, or clear the row.") : NumberReader.fault(cell);
        fault.ifPresent(words -> findings.problem(address, "The SKU " + words));
        return fault.isEmpty();
    }

    private void reportDuplicate(Cell cell, CellAddress address, CellAddress earlier) {
        findings.problem(
                address,
                "SKU " + cell.label() + " appears twice: here and in " + earlier
                        + ". Remove the duplicate, or give it its own SKU.");
    }

    /** The closest SKU, preferring those that the sheet has left unmatched. */
    private Optional<String> nearest(Cell cell, int[] joined) {
        if (suggestions++ >= MOST_SUGGESTIONS) {
            return Optional.empty();
        }
        String typed = Names.key(cell.label());
        int most = typed.length() < 5 ? 1 : 2;
        int best = -1;
        int bestScore = Integer.MAX_VALUE;
        for (int product = 0; product < size(); product++) {
            boolean sameNumber = asNumber(cell).isPresent() && asNumber(cell).equals(asNumber(cells.get(product)));
            int distance = sameNumber ? 0 : Names.distance(typed, Names.key(sku(product)), most);
            int score = distance + (joined[product] >= 0 ? most + 1 : 0);
            if (distance <= most && score < bestScore) {
                best = product;
                bestScore = score;
            }
        }
        return best < 0 ? Optional.empty() : Optional.of(sku(best));
    }

    private static Optional<String> asNumber(Cell cell) {
        String label = cell.label();
        return !label.isEmpty() && label.chars().allMatch(c -> c >= '0' && c <= '9')
                ? Optional.of(label.replaceFirst("^0+(?=.)", ""))
                : Optional.empty();
    }
}
