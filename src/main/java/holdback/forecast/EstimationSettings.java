package holdback.forecast;

import java.util.OptionalDouble;

/**
 * The planner's settings for what has to be estimated. The optional ones are empty unless typed.
 *
 * @param typicalError the total SD as a share of the forecast, where nothing else gives one
 * @param revealedShare the share of the total variance that is forecast error, where no past signals show it
 * @param committeeMultiple the total SD as a multiple of the SD of the committee's opinions
 * @param committeeFloor the least total SD from a committee, as a share of the forecast
 * @param within the correlation of forecast errors within a category
 * @param across the same across categories
 */
public record EstimationSettings(
        OptionalDouble typicalError,
        double revealedShare,
        double committeeMultiple,
        double committeeFloor,
        OptionalDouble within,
        OptionalDouble across,
        boolean correctBias) {}
