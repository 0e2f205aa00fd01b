package holdback.forecast;

import holdback.model.Supply;
import java.util.function.DoubleUnaryOperator;

/**
 * One product's demand from the season's start until its reorder lands, which only the first order can meet. It is
 * {@code share} times the season's demand, plus a part that is known when the reorder is placed, plus or minus the luck
 * that moves demand between the weeks before and after. The lines are in the {@link DemandDistribution#demandFactor}.
 *
 * @param share above 0, and below 1
 * @param luck the SD of that luck
 * @param afterShare with {@code afterOffset}, gives the quantile of the demand after the wait from that of the season's
 */
public record Wait(double share, Line known, Line luck, double afterShare, Line afterOffset) {
    /** A figure that rises in a straight line with the demand factor. */
    public record Line(double intercept, double slope) {
        /** The product's {@link DemandDistribution#target} at this safety factor. */
        public static Line target(DemandDistribution distribution, double safetyFactor) {
            return new Line(distribution.targetIntercept(safetyFactor), distribution.targetSlope(safetyFactor));
        }

        public double at(float demandFactor) {
            return intercept + slope * demandFactor;
        }

        public Line times(double factor) {
            return new Line(factor * intercept, factor * slope);
        }

        public Line plus(Line other) {
            return new Line(intercept + other.intercept, slope + other.slope);
        }
    }

    /** What there is to meet the season's demand, before the reorder. */
    public Supply supply(double stock, float demandFactor) {
        return new AfterWait(this, stock, demandFactor);
    }

    /** The two-delivery case of {@link Supply.Staged}, written out for speed, and averaged over good and bad luck. */
    private record AfterWait(Wait waiting, double total, float demandFactor) implements Supply {
        @Override
        public double need(double demand) {
            return Math.min(demand - total, waiting.afterShare * demand + waiting.afterOffset.at(demandFactor));
        }

        @Override
        public double sellsAbove(double order) {
            return Math.max(total + order, (order - waiting.afterOffset.at(demandFactor)) / waiting.afterShare);
        }

        @Override
        public double lostSales(double order, DoubleUnaryOperator loss) {
            double known = waiting.known.at(demandFactor);
            double luck = waiting.luck.at(demandFactor);
            if (runsOutAt(known + luck) >= total + order) {
                return loss.applyAsDouble(total + order);
            }
            return (lostSales(order, known + luck, loss) + lostSales(order, known - luck, loss)) / 2;
        }

        @Override
        public double lostWhileWaiting(DoubleUnaryOperator loss) {
            return waiting.share * loss.applyAsDouble(runsOutAt(waiting.known.at(demandFactor)));
        }

        private double lostSales(double order, double known, DoubleUnaryOperator loss) {
            double share = waiting.share;
            return runsOutAt(known) >= total + order
                    ? loss.applyAsDouble(total + order)
                    : share * loss.applyAsDouble(runsOutAt(known))
                            + (1 - share) * loss.applyAsDouble((order + known) / (1 - share));
        }

        private double runsOutAt(double known) {
            return (total - known) / waiting.share;
        }
    }
}
