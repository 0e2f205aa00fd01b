package holdback.workbook.read;

import holdback.model.SalesCurve;
import holdback.model.SeasonToDate;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the Sales Curve sheet: each week's share, for all products or for a category. */
final class CurveReader {
    /** Shares that are rounded to whole percentages may miss 100% by this much. */
    private static final double ROUNDING = 0.03;

    private final Table table;
    private final int weeks;
    private final Findings findings;
    private final Map<Integer, Integer> rowOf = new TreeMap<>();

    /** By the code of a category, and under the empty one for all others. Empty without the sheet. */
    static Map<String, SalesCurve> read(Inputs inputs, List<String> categories, int weeks) {
        return inputs.sheets()
                .readTable(InputSheet.SALES_CURVE, WhenReader::isWhen)
                .filter(table -> table.rows().length > 0)
                .map(table -> new CurveReader(table, weeks, inputs.findings()).read(categories))
                .orElse(Map.of());
    }

    private CurveReader(Table table, int weeks, Findings findings) {
        this.table = table;
        this.weeks = weeks;
        this.findings = findings;
    }

    private Map<String, SalesCurve> read(List<String> categories) {
        int before = findings.problemCount();
        Set<String> known = categories.stream().map(Names::code).collect(Collectors.toSet());
        Map<String, Heading> columns = new LinkedHashMap<>();
        for (Heading heading : table.header().headerRow().headings()) {
            String code = Names.code(heading.name().text());
            if (table.cellsUnder(heading).noneMatch(NumberReader::meansNumber)
                    || heading.position() == table.header().position(Column.WEEK)) {
                continue;
            }
            if (known.contains(code) || heading.position() == table.header().position(Column.CURVE_SHARE)) {
                columns.put(known.contains(code) ? code : "", heading);
            } else if (!heading.isRuled()) {
                findings.warn(
                        table.header().address(heading),
                        "The column " + heading.quoted()
                                + " is not used. Head it Share, or with a Category of the products, if it should be.");
            }
        }
        if (!columns.isEmpty()) {
            readWeeks();
        }
        Map<String, SalesCurve> curves = new HashMap<>();
        if (findings.problemCount() == before) {
            columns.forEach(
                    (code, heading) -> readCurve(heading, code.isEmpty()).ifPresent(curve -> curves.put(code, curve)));
        }
        return curves;
    }

    private void readWeeks() {
        WhenReader reader = new WhenReader(findings, Stream::empty);
        for (int row : table.rows()) {
            reader.read(table.key(row), table.keyAddress(row), Column.WEEK.title())
                    .ifPresent(when -> {
                        if (when.isDate() || when.value() < 1 || when.value() > weeks) {
                            findings.problem(
                                    table.keyAddress(row),
                                    "This is not one of the season's " + weeks
                                            + " weeks. Number the weeks from 1, and make them as many as Season weeks.");
                        } else if (rowOf.putIfAbsent(when.value(), row) != null) {
                            findings.problem(
                                    table.keyAddress(row), "Week " + when.value() + " appears twice. Remove one.");
                        }
                    });
        }
        IntStream.rangeClosed(1, weeks)
                .filter(week -> !rowOf.containsKey(week))
                .findFirst()
                .ifPresent(week -> findings.problem(
                        table.keyAddress(table.header().row()),
                        table.name() + " has no row for week " + week + ", and Season weeks is " + weeks
                                + ". Give each week a row, with 0 if it sells nothing."));
    }

    /** Any scale will do, such as last year's units. */
    private Optional<SalesCurve> readCurve(Heading heading, boolean forAll) {
        table.use(heading, forAll ? Column.CURVE_SHARE.title() : "Share, for its category", true);
        List<CellNumber> cells = rowOf.values().stream()
                .map(row -> table.readNumber(row, heading, Measure.SPREAD, Column.CURVE_SHARE.title()))
                .toList();
        double[] shares = cells.stream().mapToDouble(cell -> cell.or(0)).toArray();
        double total = Arrays.stream(shares).sum();
        double last = shares[weeks - 1];
        CellAddress address = table.header().address(heading);
        if (cells.stream().anyMatch(CellNumber::invalid)) {
            return Optional.empty();
        }
        boolean cumulative = (Math.abs(last - 1) < SeasonToDate.ROUNDING || last == 100)
                && weeks > 1
                && shares[weeks - 2] < last
                && total > (1 + ROUNDING) * last
                && IntStream.range(1, weeks).allMatch(k -> shares[k] >= shares[k - 1]);
        if (total == 0 || cumulative) {
            findings.problem(
                    address,
                    "The shares under " + heading.quoted()
                            + (cumulative ? " rise to 100%, as running totals do" : " are all 0")
                            + ". Give each week's own share.");
            return Optional.empty();
        }
        if (Math.abs(total - 1) > ROUNDING && (cells.stream().anyMatch(CellNumber::percent) || total < 1)) {
            findings.warn(
                    address,
                    "The shares under " + heading.quoted() + " add up to " + Display.percent(total)
                            + ", and are scaled to 100%. Each Forecast must be for just these weeks.");
        }
        return Optional.of(SalesCurve.of(shares));
    }
}
