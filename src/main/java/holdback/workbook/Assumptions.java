package holdback.workbook;

import java.util.List;

/**
 * Where the demand figures came from, when any was estimated and not typed.
 *
 * @param general the figures that hold for all products
 * @param sources one for each product
 */
public record Assumptions(List<Item> general, List<Sources> sources) {
    /** A figure as a planner would read it, its source, and the data behind it. */
    public record Item(String name, String value, String source, String evidence) {}

    public record Sources(String forecast, String forecastSd, String demandSd, String signalSd, String evidence) {}
}
