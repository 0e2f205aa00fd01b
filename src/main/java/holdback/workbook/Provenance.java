package holdback.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What Holdback itself put into a result, kept on a hidden sheet so that planning the result again can tell it from
 * what the planner typed. Rows are {@code format, 1}, then {@code inputs, digest}, {@code sheet, name, title, fingerprint}, {@code signals,
 * name} and {@code ordered, SKU, units}.
 *
 * @param inputs a digest of what the result was planned from
 * @param ownSignals whether Holdback made the Signals sheet
 * @param ordered by SKU code, each Ordered that Holdback filled in
 */
public record Provenance(String inputs, List<Written> sheets, boolean ownSignals, Map<String, Double> ordered) {
    public static final String SHEET = "_holdback";
    public static final Provenance NONE = new Provenance("", List.of(), false, Map.of());

    private static final int FORMAT = 1;

    public record Written(String name, String title, String fingerprint) {}

    public static Provenance read(Grid grid) {
        if (grid.at(0, 1).number() > FORMAT) {
            throw new Refusal(
                    "This result was written by a newer Holdback. Update Holdback, or plan the original workbook.");
        }
        List<Written> sheets = new ArrayList<>();
        Map<String, Double> ordered = new HashMap<>();
        boolean ownSignals = false;
        String inputs = "";
        for (int row : grid.rows()) {
            String name = grid.at(row, 1).label();
            switch (grid.at(row, 0).label()) {
                case "sheet" ->
                    sheets.add(new Written(
                            name, grid.at(row, 2).label(), grid.at(row, 3).label()));
                case "inputs" -> inputs = name;
                case "signals" -> ownSignals = true;
                case "ordered" -> ordered.put(Names.code(name), grid.at(row, 2).number());
                default -> {}
            }
        }
        return new Provenance(inputs, sheets, ownSignals, ordered);
    }

    public List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of("format", FORMAT));
        rows.add(List.of("inputs", inputs));
        sheets.forEach(sheet -> rows.add(List.of("sheet", sheet.name(), sheet.title(), sheet.fingerprint())));
        if (ownSignals) {
            rows.add(List.of("signals", InputSheet.SIGNALS.title()));
        }
        ordered.forEach((sku, units) -> rows.add(List.of("ordered", sku, units)));
        return rows;
    }

    /** Whether this Ordered cell still holds what Holdback put there. */
    public boolean filledIn(String sku, Cell cell) {
        Double units = ordered.get(Names.code(sku));
        return units != null
                && cell.isNumber()
                && cell.origin() == Cell.Origin.TYPED
                && Math.abs(cell.number() - units) <= 1e-12 * units;
    }
}
