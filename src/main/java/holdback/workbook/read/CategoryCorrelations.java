package holdback.workbook.read;

import holdback.forecast.CorrelationCheck;
import holdback.forecast.HistoryFit;
import holdback.model.Correlation;
import holdback.workbook.Assumptions;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Display;
import holdback.workbook.Limits;
import holdback.workbook.Names;
import holdback.workbook.Setting;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The correlations of forecast errors where no matrix gives them: from the settings, or else from the history. */
final class CategoryCorrelations {
    private final ProductTables tables;
    private final SettingsReader settings;
    private final Optional<HistoryFit> history;
    private final Findings findings;
    private final double within;
    private final double across;

    CategoryCorrelations(
            ProductTables tables, SettingsReader settings, Optional<HistoryFit> history, Findings findings) {
        this.tables = tables;
        this.settings = settings;
        this.history = history;
        this.findings = findings;
        OptionalDouble typedWithin = settings.typed(Setting.WITHIN);
        // An estimate gives way to what is typed, so that the pair stays possible.
        across = settings.typed(Setting.ACROSS)
                .orElse(Math.min(history.map(HistoryFit::across).orElse(0.0), Math.max(0, typedWithin.orElse(1))));
        within = typedWithin.orElse(
                history.map(fit -> Math.max(fit.within(), across)).orElse(0.0));
    }

    /** Products without a category stand alone; but if none has one, they are all one category. */
    Correlation read() {
        int size = tables.size();
        String[] names = new String[size];
        Arrays.setAll(names, i -> Names.code(tables.text(i, Column.CATEGORY)));
        boolean anyNamed = Arrays.stream(names).anyMatch(name -> !name.isEmpty());
        Map<String, Integer> numbers = new HashMap<>();
        int[] category = new int[size];
        Arrays.setAll(category, i -> numbers.computeIfAbsent(names[i], name -> numbers.size()));
        double[] withins = new double[numbers.size()];
        Arrays.fill(withins, within);
        Integer blank = numbers.get("");
        if (blank != null && within != across) {
            withins[blank] = anyNamed || within == 0 ? across : within;
            findings.warn(
                    tables.address(Arrays.asList(names).indexOf(""), Column.CATEGORY),
                    anyNamed || within == 0
                            ? "Products without a Category, such as this one, are related to all others by "
                                    + Setting.ACROSS.title() + " alone."
                            : "No product has a Category, so all are taken as one category, with a correlation of "
                                    + Display.fixed(within, 2) + ".");
        }
        Correlation.ByCategory layers = new Correlation.ByCategory(category, withins, withins.length == 1 ? 0 : across);
        CellAddress address =
                settings.address(across < 0 || settings.isBlank(Setting.WITHIN) ? Setting.ACROSS : Setting.WITHIN);
        String pair = "A correlation of " + Display.number(within) + " within categories and " + Display.number(across)
                + " across them ";
        String remedy = " Use values of 0 or more, with " + Setting.WITHIN.title() + " at least as large as "
                + Setting.ACROSS.title() + ".";
        if (!CorrelationCheck.possible(layers)) {
            findings.problem(address, pair + "is impossible for these " + Display.some(size, "product") + "." + remedy);
        } else if (!layers.hasFactorForm() && size > Limits.MATRIX_PRODUCTS) {
            findings.problem(
                    address,
                    pair + "can be planned for " + Display.count(Limits.MATRIX_PRODUCTS) + " products at most."
                            + remedy);
        }
        return layers;
    }

    void warnIfOverruled() {
        Stream.of(Setting.WITHIN, Setting.ACROSS)
                .filter(setting -> settings.typed(setting).orElse(0) != 0)
                .forEach(setting -> findings.warn(
                        settings.address(setting),
                        setting.title() + " is not used, because a sheet gives the forecasts' correlations."));
    }

    List<Assumptions.Item> describe(Estimates estimates) {
        return List.of(
                describe(Setting.WITHIN, within, HistoryFit::seesCategories, estimates),
                describe(Setting.ACROSS, across, HistoryFit::seesCommonError, estimates));
    }

    private Assumptions.Item describe(Setting setting, double value, Predicate<HistoryFit> seen, Estimates estimates) {
        if (history.isEmpty() || !settings.isBlank(setting)) {
            return estimates.setting(setting);
        }
        HistoryFit fit = history.get();
        String blind = setting == Setting.ACROSS ? "One season cannot show it" : "One category cannot show it";
        return seen.test(fit)
                ? new Assumptions.Item(
                        setting.title(),
                        Display.fixed(value, 2),
                        "History",
                        Display.some(fit.rows(), "row") + " from " + Display.some(fit.seasons(), "season"))
                : new Assumptions.Item(
                        setting.title(), Display.fixed(value, 2), "Default; change it in Settings", blind);
    }
}
