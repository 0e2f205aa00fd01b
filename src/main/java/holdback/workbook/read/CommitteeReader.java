package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Measure;
import holdback.workbook.Named;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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
            "(committee|group|team)?(average|avg|mean|median|consensus|total|sum|minimum|maximum|range|spread|count|sd|std|stdev|stddev|standarddeviation|variance|cv)(forecast)?"
                    + "|forecast|finalforecast|notes?|comments?|remarks?|season|year|rank|no|row|");

    /** These are people's names too. */
    private static final Words EXTREME = new Words("(?:committee |group |team )?(?:min|max)(?: forecast)?");

    private static final Map<String, Column> PRODUCT_COLUMNS = Named.byKey(InputSheet.PRODUCTS.readableColumns());

    private CommitteeReader() {}

    static Committee read(SheetFinder sheets, SkuIndex skus, Findings findings) {
        return sheets.readTable(InputSheet.COMMITTEE, skus::has)
                .map(table -> read(table, skus, findings))
                .orElseGet(() -> new Committee(List.of(), Collections.nCopies(skus.size(), List.of())));
    }

    private static Committee read(Table table, SkuIndex skus, Findings findings) {
        List<Heading> forecasters = readForecasters(table, findings);
        List<List<Double>> opinions = Arrays.stream(skus.readPositions(table, row -> true))
                .mapToObj(row -> row < 0 ? List.<Double>of() : readOpinions(table, row, forecasters))
                .toList();
        return new Committee(forecasters.stream().map(Heading::label).toList(), opinions);
    }

    private static List<Heading> readForecasters(Table table, Findings findings) {
        List<Heading> filled = table.header().unknown().stream()
                .filter(heading -> table.cellsUnder(heading).anyMatch(NumberReader::meansNumber))
                .toList();
        boolean minAndMax = filled.stream()
                        .filter(heading -> EXTREME.areAllOf(heading.label()))
                        .count()
                > 1;
        List<Heading> forecasters = new ArrayList<>();
        for (Heading heading : filled) {
            boolean extreme = EXTREME.areAllOf(heading.label());
            boolean workedOut = table.cellsUnder(heading).allMatch(cell -> cell.origin() != Cell.Origin.TYPED);
            boolean counts = heading.isRuled()
                    || !((extreme && (minAndMax || workedOut))
                            || heading.isPast()
                            || NOT_A_FORECASTER.matcher(heading.name().key()).matches()
                            || heading.name().match(PRODUCT_COLUMNS).isPresent());
            if (counts) {
                forecasters.add(heading);
                table.use(heading, "A forecaster", true);
            } else {
                table.leaveOut(heading, "Not a forecaster");
            }
            if (!heading.isRuled()
                    && (!counts || extreme || table.header().headerRow().grid().isColumnHidden(heading.position()))) {
                findings.warn(
                        WarningKind.NOT_A_FORECASTER.about(heading.label()),
                        table.header().address(heading),
                        () -> "The column " + heading.quoted()
                                + (counts
                                        ? " is counted as a forecaster. Ignore it on a Columns sheet if it is not one."
                                        : " is not counted as a forecaster. Rename it if it is one, or say on a Columns sheet that it means Forecast."));
            }
        }
        return forecasters;
    }

    private static List<Double> readOpinions(Table table, int row, List<Heading> forecasters) {
        return forecasters.stream()
                .filter(forecaster ->
                        !NumberReader.saysNone(table.cell(row, forecaster).text()))
                .map(forecaster -> table.readNumber(row, forecaster, Measure.LIMIT, forecaster.label() + "'s forecast"))
                .filter(CellNumber::isGiven)
                .map(CellNumber::value)
                .toList();
    }
}
