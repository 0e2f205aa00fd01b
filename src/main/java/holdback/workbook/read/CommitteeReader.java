package holdback.workbook.read;

import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Named;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;

/** The Committee sheet: several people's forecasts of each product. */
final class CommitteeReader {
    /** Columns that sum up the others, or describe the product, and are nobody's opinion. */
    private static final Pattern NO_OPINION = Pattern.compile(
            "(committee|group|team)?(average|avg|mean|median|consensus|total|sum|min|minimum|max|maximum|range|spread|count|sd|std|stdev|stddev|standarddeviation|variance|cv)(forecast)?"
                    + "|forecast|finalforecast|notes?|comments?|remarks?|season|year|size|colou?r|rank|no|row|(ly|lastyear|lastseason).*|");

    private static final Map<String, Column> PRODUCT_COLUMNS = Named.byKey(InputSheet.PRODUCTS.readableColumns());

    private final Map<Integer, HeaderText> forecasters = new TreeMap<>();
    private final double[][] opinions;

    CommitteeReader(SheetFinder sheets, SkuIndex skus, Findings findings) {
        opinions = new double[skus.size()][0];
        sheets.readTable(InputSheet.COMMITTEE, skus::has).ifPresent(table -> read(table, skus, findings));
    }

    boolean isPresent() {
        return Arrays.stream(opinions).anyMatch(each -> each.length > 0);
    }

    List<String> forecasters() {
        return forecasters.values().stream().map(HeaderText::text).toList();
    }

    int count(int product) {
        return opinions[product].length;
    }

    double mean(int product) {
        return StatUtils.mean(opinions[product]);
    }

    /** The sample standard deviation of the opinions. */
    double spread(int product) {
        return Math.sqrt(StatUtils.variance(opinions[product]));
    }

    private void read(Table table, SkuIndex skus, Findings findings) {
        table.header().unknown().forEach((position, heading) -> {
            boolean anyNumber =
                    Arrays.stream(table.rows()).anyMatch(row -> NumberReader.meansNumber(table.cell(row, position)));
            if (anyNumber
                    && (NO_OPINION.matcher(heading.key()).matches()
                            || heading.match(PRODUCT_COLUMNS).isPresent())) {
                findings.warn(
                        WarningKind.NOT_A_FORECASTER.about(heading.text()),
                        new CellAddress(table.name(), table.header().row(), position),
                        () -> "The column " + Display.quote(heading.text())
                                + " is not counted as a forecaster. Rename it if it is one.");
            } else if (anyNumber) {
                forecasters.put(position, heading);
            }
        });
        int[] rows = skus.readPositions(table, row -> true);
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            if (row >= 0) {
                opinions[i] = forecasters.entrySet().stream()
                        .map(forecaster -> table.readNumber(
                                row,
                                forecaster.getKey(),
                                Measure.LIMIT,
                                forecaster.getValue().text() + "'s forecast"))
                        .filter(CellNumber::isGiven)
                        .mapToDouble(CellNumber::value)
                        .toArray();
            }
        }
    }
}
