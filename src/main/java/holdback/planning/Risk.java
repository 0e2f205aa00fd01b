package holdback.planning;

import java.util.Arrays;

/** Simulated season profits in rising order, under the plan and when ordering once. */
public record Risk(Spread plan, Spread singleOrder) {
    public record Spread(double[] profits) {
        public double percentile(double share) {
            double at = share * (profits.length - 1);
            int below = (int) Math.min(at, profits.length - 2);
            return profits[below] + (at - below) * (profits[below + 1] - profits[below]);
        }

        /** The share of seasons that earn less than {@code profit}. */
        public double below(double profit) {
            return (double) Arrays.stream(profits).filter(each -> each < profit).count() / profits.length;
        }

        public double meanOfWorst(double share) {
            return Arrays.stream(profits, 0, (int) Math.ceil(share * profits.length))
                    .average()
                    .orElseThrow();
        }
    }
}
