package holdback.workbook.read;

import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Named;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The Committee sheet: several people's forecasts of each product. */
final class CommitteeReader {
    /** @param opinions for each product, the forecasts that were given of it */
    record Committee(List<String> forecasters, List<List<Double>> opinions) {
        boolean isPresent() {
            return opinions.stream().anyMatch(each -> !each.isEmpty());
        }
    }

    /** Columns that sum up the others, or describe the product, and are nobody's opinion. */
    private static final Pattern NOT_A_FORECASTER = Pattern.compile(
            "(committee|group|team)?(average|avg|mean|median|consensus|total|sum|min|minimum|max|maximum|range|spread|count|sd|std|stdev|stddev|standarddeviation|variance|cv)(forecast)?"
                    + "|forecast|finalforecast|notes?|comments?|remarks?|season|year|size|colou?r|rank|no|row|(ly|lastyear|lastseason).*|");

    private static final Map<String, Column> PRODUCT_COLUMNS = Named.byKey(InputSheet.PRODUCTS.readableColumns());

    private CommitteeReader() {}

    static Committee read(SheetFinder sheets, SkuIndex skus, Findings findings) {
        return sheets.readTable(InputSheet.COMMITTEE, skus::has)
                .map(table -> read(table, skus, findings))
                .orElseGet(() -> new Committee(List.of(), Collections.nCopies(skus.size(), List.of())));
    }

    private static Committee read(Table table, SkuIndex skus, Findings findings) {
        Map<Integer, String> forecasters = readForecasters(table, findings);
        List<List<Double>> opinions = Arrays.stream(skus.readPositions(table, row -> true))
                .mapToObj(row -> row < 0 ? List.<Double>of() : readOpinions(table, row, forecasters))
                .toList();
        return new Committee(List.copyOf(forecasters.values()), opinions);
    }

    /** By position, the header of each column that holds someone's forecasts. */
    private static Map<Integer, String> readForecasters(Table table, Findings findings) {
        Map<Integer, String> forecasters = new TreeMap<>();
        table.header().unknown().forEach((position, heading) -> {
            boolean anyNumber =
                    Arrays.stream(table.rows()).anyMatch(row -> NumberReader.meansNumber(table.cell(row, position)));
            if (anyNumber
                    && (NOT_A_FORECASTER.matcher(heading.key()).matches()
                            || heading.match(PRODUCT_COLUMNS).isPresent())) {
                findings.warn(
                        WarningKind.NOT_A_FORECASTER.about(heading.text()),
                        new CellAddress(table.name(), table.header().row(), position),
                        () -> "The column " + Display.quote(heading.text())
                                + " is not counted as a forecaster. Rename it if it is one.");
            } else if (anyNumber) {
                forecasters.put(position, heading.text());
            }
        });
        return forecasters;
    }

    private static List<Double> readOpinions(Table table, int row, Map<Integer, String> forecasters) {
        return forecasters.entrySet().stream()
                .map(forecaster -> table.readNumber(
                        row, forecaster.getKey(), Measure.LIMIT, forecaster.getValue() + "'s forecast"))
                .filter(CellNumber::isGiven)
                .map(CellNumber::value)
                .toList();
    }
}
