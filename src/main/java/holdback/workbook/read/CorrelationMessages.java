package holdback.workbook.read;

import holdback.forecast.CorrelationEstimate;
import holdback.forecast.DemandEstimate;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Limits;
import holdback.workbook.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Reports category correlations that are impossible, overruled, or applied to products without a category. */
final class CorrelationMessages {
    private final ProductTables tables;
    private final SettingsReader settings;
    private final Findings findings;

    CorrelationMessages(ProductTables tables, SettingsReader settings, Findings findings) {
        this.tables = tables;
        this.settings = settings;
        this.findings = findings;
    }

    void check(List<String> categories, DemandEstimate demand) {
        demand.byCategory()
                .ifPresentOrElse(
                        estimate -> {
                            checkUncategorised(categories, estimate);
                            checkPossible(estimate);
                        },
                        this::checkOverruled);
    }

    private void checkUncategorised(List<String> categories, CorrelationEstimate estimate) {
        if (estimate.uncategorised() != CorrelationEstimate.Uncategorised.NO_MATTER) {
            findings.warn(
                    tables.address(categories.indexOf(""), Column.CATEGORY),
                    estimate.uncategorised() == CorrelationEstimate.Uncategorised.APART
                            ? "Products without a Category, such as this one, are related to all others by "
                                    + Setting.ACROSS.title() + " alone."
                            : "No product has a Category, so all are taken as one category, with a correlation of "
                                    + Display.fixed(estimate.within().value(), 2) + ".");
        }
    }

    private void checkPossible(CorrelationEstimate estimate) {
        double across = estimate.across().value();
        CellAddress address =
                settings.address(across < 0 || settings.isBlank(Setting.WITHIN) ? Setting.ACROSS : Setting.WITHIN);
        String pair = "A correlation of " + Display.number(estimate.within().value()) + " within categories and "
                + Display.number(across) + " across them ";
        String remedy = " Use values of 0 or more, with " + Setting.WITHIN.title() + " at least as large as "
                + Setting.ACROSS.title() + ".";
        if (!estimate.possible()) {
            findings.problem(
                    address, pair + "is impossible for these " + Display.some(tables.size(), "product") + "." + remedy);
        } else if (!estimate.correlation().hasFactorForm() && tables.size() > Limits.MATRIX_PRODUCTS) {
            findings.problem(
                    address,
                    pair + "can be planned for " + Display.count(Limits.MATRIX_PRODUCTS) + " products at most."
                            + remedy);
        }
    }

    private void checkOverruled() {
        Stream.of(Setting.WITHIN, Setting.ACROSS)
                .filter(setting -> settings.typed(setting).orElse(0) != 0)
                .forEach(setting -> findings.warn(
                        settings.address(setting),
                        setting.title() + " is not used, because a sheet gives the forecasts' correlations."));
    }
}
