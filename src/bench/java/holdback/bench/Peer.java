package holdback.bench;

import holdback.model.Assortment;
import java.util.Arrays;
import java.util.Optional;

/** Another way to find the first order. It is run with more and more effort, for as long as a run fits the limit. */
interface Peer {
    double LIMIT_SECONDS = 60;

    record Run(String effort, double seconds, double[] order) {}

    String name();

    /** Empty if this level of effort does not exist, or did not finish within the limit. */
    Optional<Run> run(Assortment assortment, int level) throws Exception;

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    /** Where the searching peers start: the forecast, scaled down to nine tenths of the budget. */
    static double[] start(Assortment assortment) {
        double[] forecast = assortment.column(product -> product.demand().forecast());
        double scale = Math.min(1, 0.9 * assortment.totalBudget() / assortment.firstSpend(forecast)[0]);
        return Arrays.stream(forecast).map(units -> scale * units).toArray();
    }
}
