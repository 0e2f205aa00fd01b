package holdback.workbook;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** Every input sheet, and the columns of those that are tables. The first column is the table's key. */
public enum InputSheet implements Named {
    PRODUCTS("Products", "Product|Product List|Styles|Items|Assortment"),
    COSTS("Costs", "Cost|Prices And Costs|Costs And Prices"),
    SETTINGS("Settings", "Setting|Parameters"),
    FORECAST_COVARIANCE("Forecast Covariance", "Forecast Covariances|Forecast Cov"),
    DEMAND_COVARIANCE("Demand Covariance", "Demand Covariances|Demand Cov"),
    FORECAST_CORRELATION("Forecast Correlation", "Forecast Correlations|Forecast Corr"),
    DEMAND_CORRELATION("Demand Correlation", "Demand Correlations|Demand Corr"),
    SIGNALS("Signals", "Signal|Signals Holdback"),
    BUDGETS("Budgets", "Budget Groups|Group Budgets"),
    // Excel reserves the name "History": it is read, and never written.
    HISTORY("Sales History", "History|Forecast History|Past Seasons"),
    COMMITTEE("Committee", "Buying Committee");

    private final String title;
    private final String aliases;

    InputSheet(String title, String aliases) {
        this.title = title;
        this.aliases = aliases;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String aliases() {
        return aliases;
    }

    /** The title in the first release. A tab with this name wins over others that mean the same, as it did there. */
    public String originalTitle() {
        return this == HISTORY ? "History" : title;
    }

    public List<Column> columns() {
        return switch (this) {
            case PRODUCTS -> List.copyOf(EnumSet.range(Column.SKU, Column.MY_ORDER));
            case COSTS ->
                List.of(
                        Column.SKU,
                        Column.PRICE,
                        Column.FIRST_COST,
                        Column.SECOND_COST,
                        Column.SALVAGE,
                        Column.PENALTY);
            case SETTINGS -> List.of(Column.SETTING, Column.VALUE);
            case SIGNALS ->
                List.of(
                        Column.SKU,
                        Column.NAME,
                        Column.FORECAST,
                        Column.ORDERED,
                        Column.SIGNAL,
                        Column.EARLY_SALES,
                        Column.SEASON_SHARE);
            case BUDGETS -> List.of(Column.GROUP, Column.BUDGET);
            case HISTORY ->
                List.of(Column.SKU, Column.SEASON, Column.CATEGORY, Column.FORECAST, Column.SIGNAL, Column.ACTUAL);
            case COMMITTEE -> List.of(Column.SKU, Column.NAME, Column.CATEGORY);
            case FORECAST_COVARIANCE, DEMAND_COVARIANCE, FORECAST_CORRELATION, DEMAND_CORRELATION -> List.of();
        };
    }

    /** The columns that are read: a product's columns may stand on either Products or Costs. */
    public List<Column> readableColumns() {
        Collection<Column> own =
                this == PRODUCTS || this == COSTS ? EnumSet.range(Column.SKU, Column.PENALTY) : columns();
        return Stream.concat(
                        own.stream(), own.contains(Column.SKU) ? Stream.of(Column.COLOUR, Column.SIZE) : Stream.empty())
                .toList();
    }
}
