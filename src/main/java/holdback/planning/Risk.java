package holdback.planning;

import holdback.model.RoundSteps;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Simulated season profits in rising order, under the plan and when ordering once. */
public record Risk(Spread plan, Spread singleOrder) {
    /** A bar of a histogram: the share of seasons whose profit lies between two amounts. */
    public record Bin(double from, double to, double share) {
        public double midpoint() {
            return (from + to) / 2;
        }
    }

    public record Spread(double[] profits) {
        /** The share of seasons at each end that a histogram's range leaves out, so that outliers do not stretch it. */
        private static final double TAIL = 0.002;

        /** Gives bins a width, absolute and relative to the profit, where every season earns the same. */
        private static final double MIN_WIDTH = 1e-6;

        public double percentile(double share) {
            double at = share * (profits.length - 1);
            int below = (int) Math.min(at, profits.length - 2);
            return profits[below] + (at - below) * (profits[below + 1] - profits[below]);
        }

        /** The share of seasons that earn less than {@code profit}. */
        private double below(double profit) {
            return (double) Arrays.stream(profits).filter(each -> each < profit).count() / profits.length;
        }

        public double chanceOfLoss() {
            return below(0);
        }

        /** About {@code bins} bins of a round width, centred on round figures. The outer two include the tails. */
        public List<Bin> histogram(int bins) {
            double low = percentile(TAIL);
            double high = percentile(1 - TAIL);
            double width = RoundSteps.round(Math.max((high - low) / bins, MIN_WIDTH * Math.max(Math.abs(high), 1)));
            long first = Math.round(low / width);
            long last = Math.round(high / width);
            return LongStream.rangeClosed(first, last)
                    .mapToObj(k -> {
                        double from = (k - 0.5) * width;
                        double to = (k + 0.5) * width;
                        return new Bin(from, to, (k == last ? 1 : below(to)) - (k == first ? 0 : below(from)));
                    })
                    .toList();
        }

        public double meanOfWorst(double share) {
            return Arrays.stream(profits, 0, (int) Math.ceil(share * profits.length))
                    .average()
                    .orElseThrow();
        }
    }
}
