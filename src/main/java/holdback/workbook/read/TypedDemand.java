package holdback.workbook.read;

import holdback.forecast.DemandEstimate;
import holdback.forecast.DemandEvidence;
import holdback.forecast.EstimationSettings;
import holdback.forecast.ProductEvidence;
import holdback.forecast.TypedValue;
import holdback.model.Distribution;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Names;
import holdback.workbook.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that the planner typed about demand, with its cells. The lists are in the order of the products. */
record TypedDemand(
        List<String> categories,
        List<CellNumber> forecasts,
        Sds forecastSds,
        Sds demandSds,
        List<CellNumber> signalSds,
        CommitteeReader.Committee committee,
        HistoryReader.History history,
        Optional<TypedCalendar> calendar) {

    /** One of the two uncertainties: its SD column, and its covariance and correlation sheets. */
    record Sds(Column column, List<CellNumber> cells, CovarianceReader matrices) {
        /** The cell that gives a product's SD, or would. */
        CellAddress address(int product) {
            return matrices.sd(product).orElse(cells.get(product)).address();
        }

        private ProductEvidence.Sd evidence(int product) {
            return new ProductEvidence.Sd(
                    cells.get(product).typed(),
                    matrices.sd(product)
                            .map(CellNumber::typed)
                            .orElse(matrices.hasCovarianceSheet() ? TypedValue.UNREADABLE : TypedValue.BLANK));
        }
    }

    static TypedDemand read(Inputs inputs) {
        SheetFinder sheets = inputs.sheets();
        ProductTables tables = inputs.tables();
        Findings findings = inputs.findings();
        SkuIndex skus = tables.skus();
        CovarianceReader forecastMatrices = new CovarianceReader(
                sheets, InputSheet.FORECAST_COVARIANCE, InputSheet.FORECAST_CORRELATION, skus, findings);
        CovarianceReader demandMatrices = new CovarianceReader(
                sheets, InputSheet.DEMAND_COVARIANCE, InputSheet.DEMAND_CORRELATION, skus, findings);
        CommitteeReader.Committee committee = CommitteeReader.read(sheets, skus, findings);
        List<String> categories = tables.readTexts(Column.CATEGORY);
        HistoryReader.History history = HistoryReader.read(sheets, skus, categories, findings);
        return new TypedDemand(
                categories,
                tables.readNumbers(Column.FORECAST),
                new Sds(Column.FORECAST_SD, tables.readNumbers(Column.FORECAST_SD), forecastMatrices),
                new Sds(Column.DEMAND_SD, tables.readNumbers(Column.DEMAND_SD), demandMatrices),
                tables.readNumbers(Column.SIGNAL_SD),
                committee,
                history,
                TypedCalendar.read(inputs, categories));
    }

    /** The history as it was estimated from: the rows of Sales History, and then the season totals of Past Sales. */
    HistoryReader.History wholeHistory(DemandEstimate demand) {
        return demand.pastSales()
                .map(past -> new HistoryReader.History(
                        Stream.concat(history.rows().stream(), past.seasonTotals().stream())
                                .toList(),
                        Stream.concat(history.actuals().stream(), calendar.orElseThrow().past().addresses().stream())
                                .toList()))
                .orElse(history);
    }

    /** The same without the cells, and with the settings that bear on it. */
    DemandEvidence evidence(SettingsReader settings) {
        List<ProductEvidence> products = IntStream.range(0, forecasts.size())
                .mapToObj(i -> new ProductEvidence(
                        Names.code(categories.get(i)),
                        forecasts.get(i).typed(),
                        committee.opinions().get(i),
                        forecastSds.evidence(i),
                        demandSds.evidence(i),
                        signalSds.get(i).typed()))
                .toList();
        return new DemandEvidence(
                products,
                history.rows(),
                calendar.map(typed -> typed.past().products()),
                forecastSds.matrices().correlation(),
                demandSds.matrices().correlation(),
                settings.is(Setting.DISTRIBUTION, "lognormal") ? Distribution.LOGNORMAL : Distribution.NORMAL,
                new EstimationSettings(
                        settings.typed(Setting.TYPICAL_ERROR),
                        settings.number(Setting.REVEALED),
                        settings.number(Setting.COMMITTEE_MULTIPLE),
                        settings.number(Setting.COMMITTEE_FLOOR),
                        settings.typed(Setting.WITHIN),
                        settings.typed(Setting.ACROSS),
                        settings.is(Setting.CORRECT_BIAS, "yes")));
    }
}
