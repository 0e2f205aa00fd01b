package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The products' SKUs, and how other sheets' cells are matched to them. */
final class SkuIndex {
    /** Each suggestion searches every SKU, so a sheet of unknown SKUs would take quadratic time. */
    private static final int MOST_SUGGESTIONS = 50;

    private static final List<Column> VARIANTS = List.of(Column.COLOUR, Column.SIZE);

    private final List<Cell> cells = new ArrayList<>();
    private final List<String> skus = new ArrayList<>();
    private final List<List<String>> variants = new ArrayList<>();
    private final List<CellAddress> addresses = new ArrayList<>();
    private final Map<String, Integer> byCode = new HashMap<>();
    private final Map<String, List<Integer>> byStyle = new HashMap<>();
    private final Map<String, List<Integer>> byNumber = new HashMap<>();
    private final Findings findings;
    private int suggestions;

    SkuIndex(Findings findings) {
        this.findings = findings;
    }

    /** The colour and size of a row, each empty where the table has none. */
    static List<String> variant(Table table, int row) {
        return VARIANTS.stream()
                .map(column -> Names.code(table.cell(row, column).code()))
                .toList();
    }

    /** The columns that it takes, beside the SKU's own, to tell the rows of these tables apart. */
    static List<Column> variantColumns(List<Table> tables) {
        List<List<Column>> choices = List.of(List.of(), List.of(Column.COLOUR), List.of(Column.SIZE), VARIANTS);
        return tables.stream().noneMatch(table -> VARIANTS.stream().anyMatch(table::has))
                ? List.of()
                : Collections.max(
                        choices,
                        Comparator.comparingLong(columns -> tables.stream()
                                .flatMap(table -> Arrays.stream(table.rows())
                                        .mapToObj(row -> Names.code(
                                                sku(table, row, columns).code())))
                                .distinct()
                                .count()));
    }

    /** Adds the product in this row, unless its SKU is unreadable or taken. */
    boolean readSku(Table table, int row, List<Column> variantColumns) {
        CellAddress address = table.keyAddress(row);
        if (!checkReadable(table.key(row), address)) {
            return false;
        }
        Cell cell = sku(table, row, variantColumns);
        Integer earlier = byCode.putIfAbsent(Names.code(cell.code()), cells.size());
        if (earlier != null) {
            reportDuplicate(cell, address, addresses.get(earlier));
            return false;
        }
        byStyle.computeIfAbsent(Names.code(table.key(row).code()), key -> new ArrayList<>())
                .add(cells.size());
        asNumber(table.key(row))
                .ifPresent(number -> byNumber.computeIfAbsent(number, key -> new ArrayList<>())
                        .add(cells.size()));
        cells.add(table.key(row));
        skus.add(cell.code());
        variants.add(variant(table, row));
        addresses.add(address);
        return true;
    }

    int size() {
        return cells.size();
    }

    String sku(int product) {
        return skus.get(product);
    }

    CellAddress address(int product) {
        return addresses.get(product);
    }

    /** The one product that a cell names, or -1. */
    int find(Cell cell) {
        List<Integer> found = findAll(cell);
        return found.size() == 1 ? found.get(0) : -1;
    }

    /** The products that a row may be about, given its colour and size. */
    List<Integer> findAll(Table table, int row) {
        List<Integer> found = findAll(table.key(row));
        return found.size() <= 1 ? found : ofVariant(found, variant(table, row));
    }

    /** Whether the cell names a product, or a style of several. */
    boolean has(Cell cell) {
        return !findAll(cell).isEmpty();
    }

    /** For each product, its row in the table or -1. An unknown SKU is a problem only in a row that {@code matters}. */
    int[] readPositions(Table table, IntPredicate matters) {
        // Colours are compared only where they must be, as two sheets may spell them differently.
        Map<String, Long> repeats = Arrays.stream(table.rows())
                .mapToObj(row -> Names.code(table.key(row).code()))
                .collect(Collectors.groupingBy(code -> code, Collectors.counting()));
        boolean[] comparesVariants = {false};
        IntFunction<List<Integer>> products = row -> {
            List<Integer> found = findAll(table.key(row));
            if (found.size() <= 1
                    && repeats.getOrDefault(Names.code(table.key(row).code()), 0L) == 1) {
                return found;
            }
            comparesVariants[0] = true;
            return ofVariant(found, variant(table, row));
        };
        boolean shared = table.sheet() == InputSheet.COSTS
                && table.header().columns().stream().noneMatch(column -> column.addsUp() && table.gives(column));
        int[] joined = join(table.rows(), products, table::key, table::keyAddress, matters, shared);
        if (comparesVariants[0]) {
            VARIANTS.forEach(table::use);
        }
        Set<Integer> matched = Arrays.stream(joined).boxed().collect(Collectors.toSet());
        Arrays.stream(table.rows())
                .filter(row -> !matched.contains(row))
                .forEach(row -> table.leaveOut(row, "Not among the products"));
        return joined;
    }

    /** For each product, the position among {@code positions} that names it, or -1. Unknown and repeated SKUs are problems. */
    int[] readPositions(int[] positions, IntFunction<Cell> label, IntFunction<CellAddress> address) {
        return join(positions, position -> findAll(label.apply(position)), label, address, position -> true, false);
    }

    /** Among rows that name no product, the likeliest that may be a slip for this product's SKU. */
    OptionalInt likelyRow(int product, Table table) {
        String wanted = Names.key(sku(product));
        int most = wanted.length() < 5 ? 1 : 2;
        ToIntFunction<Integer> edits = row ->
                asNumber(table.key(row)).isPresent() && asNumber(table.key(row)).equals(asNumber(cells.get(product)))
                        ? 0
                        : Names.distance(wanted, Names.key(table.key(row).code()), most);
        return suggestions++ >= MOST_SUGGESTIONS
                ? OptionalInt.empty()
                : Arrays.stream(table.rows())
                        .boxed()
                        .filter(row -> !has(table.key(row)) && edits.applyAsInt(row) <= most)
                        .sorted(Comparator.comparingInt(edits))
                        .mapToInt(row -> row)
                        .findFirst();
    }

    /** With {@code shared}, a style's row serves each of its colours. */
    private int[] join(
            int[] positions,
            IntFunction<List<Integer>> products,
            IntFunction<Cell> label,
            IntFunction<CellAddress> address,
            IntPredicate matters,
            boolean shared) {
        int[] joined = new int[size()];
        Arrays.fill(joined, -1);
        List<Integer> unmatched = new ArrayList<>();
        for (int position : positions) {
            List<Integer> named = products.apply(position);
            if (named.isEmpty()) {
                unmatched.add(position);
            } else if (named.size() > 1 && !shared) {
                findings.problem(
                        address.apply(position),
                        "SKU " + label.apply(position).code() + " names " + named.size()
                                + " products, so its figures could be for each or for all together. Give each a row, such as "
                                + sku(named.get(0)) + ".");
            }
            for (int product : named) {
                if (joined[product] >= 0) {
                    reportDuplicate(label.apply(position), address.apply(position), address.apply(joined[product]));
                }
                joined[product] = joined[product] >= 0 ? joined[product] : position;
            }
        }
        for (int position : unmatched) {
            Cell cell = label.apply(position);
            if (matters.test(position) && checkReadable(cell, address.apply(position))) {
                findings.problem(
                        address.apply(position),
                        "SKU " + Display.quote(cell.code()) + " is not among the products. "
                                + nearest(cell, joined)
                                        .map(product -> "Did you mean " + sku(product) + "? Correct it")
                                        .orElse("Correct it, add it to Products")
                                + ", or remove it here.");
            }
        }
        return joined;
    }

    /** A number has lost its leading zeros and may be formatted otherwise, so it matches by its value too. */
    private List<Integer> findAll(Cell cell) {
        if (cell.isBlank() || cell.kind() == Cell.Kind.UNCOMPUTED) {
            return List.of();
        }
        String code = Names.code(cell.code());
        List<Integer> style =
                byStyle.getOrDefault(code, byCode.containsKey(code) ? List.of(byCode.get(code)) : List.of());
        if (!style.isEmpty()) {
            return style;
        }
        List<Integer> alike = asNumber(cell).map(byNumber::get).orElse(List.of());
        return alike.stream()
                                        .map(product -> cells.get(product).code())
                                        .distinct()
                                        .count()
                                == 1
                        && (cell.isNumber() || cells.get(alike.get(0)).isNumber())
                ? alike
                : List.of();
    }

    private List<Integer> ofVariant(List<Integer> products, List<String> wanted) {
        return products.stream()
                .filter(product -> IntStream.range(0, wanted.size())
                        .allMatch(k -> wanted.get(k).isEmpty()
                                || variants.get(product).get(k).isEmpty()
                                || wanted.get(k).equals(variants.get(product).get(k))))
                .toList();
    }

    private static Cell sku(Table table, int row, List<Column> variantColumns) {
        return variantColumns.isEmpty()
                ? table.key(row)
                : TableCells.joined(Stream.concat(
                                Stream.of(table.key(row)),
                                variantColumns.stream().map(column -> table.cell(row, column)))
                        .toList());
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
                "SKU " + cell.code() + " appears twice: here and in " + earlier
                        + ". Remove the duplicate, or give it its own SKU.");
    }

    /** The closest SKU, preferring those that the sheet has left unmatched. */
    private Optional<Integer> nearest(Cell cell, int[] joined) {
        if (suggestions++ >= MOST_SUGGESTIONS) {
            return Optional.empty();
        }
        String typed = Names.key(cell.code());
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
        return best < 0 ? Optional.empty() : Optional.of(best);
    }

    private static Optional<String> asNumber(Cell cell) {
        String label = cell.isNumber() ? Display.exact(cell.number()) : cell.label();
        return !label.isEmpty() && label.chars().allMatch(c -> (c >= '0' && c <= '9') || c == '.')
                ? Optional.of(label.replaceFirst("^0+(?=\\d)", ""))
                : Optional.empty();
    }
}
