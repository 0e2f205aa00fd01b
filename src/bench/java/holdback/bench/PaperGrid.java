package holdback.bench;

import holdback.forecast.DemandDistribution;
import holdback.model.Assortment;
import holdback.solver.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The paper's section 6: a grid over the updated forecasts, inside a grid over the first orders. */
final class PaperGrid implements Peer {
    /** The paper steps by one unit where the SD is about 4.3, which is about this many points to a product. */
    private static final int POINTS = 31;

    @Override
    public String name() {
        return "Paper's grid";
    }

    @Override
    public Optional<Run> run(Assortment assortment, int demandFactor) {
        if (Math.pow(POINTS, assortment.size()) > 1e7) {
            return Optional.empty();
        }
        long started = System.nanoTime();
        Search search = new Search(assortment, 1.0 / (2 << demandFactor), started);
        search.over(new double[assortment.size()], 0);
        double seconds = Peer.secondsSince(started);
        return seconds > LIMIT_SECONDS
                ? Optional.empty()
                : Optional.of(new Run("step of 1/" + (2 << demandFactor) + " SD", seconds, search.best));
    }

    private static final class Search {
        private final Assortment assortment;
        private final Scorer scorer;
        private final double step;
        private final long started;
        private final List<float[]> points = new ArrayList<>();
        private final double[] weights;
        private double[] best = {};
        private double top = Double.NEGATIVE_INFINITY;

        Search(Assortment assortment, double step, long started) {
            this.assortment = assortment;
            this.step = step;
            this.started = started;
            scorer = new Scorer(assortment, 16, 0);
            int size = assortment.size();
            var density = new MultivariateNormalDistribution(new double[size], correlationOfZ());
            double[] raw = IntStream.range(0, (int) Math.pow(POINTS, size))
                    .mapToDouble(index -> {
                        float[] z = new float[size];
                        for (int i = 0, rest = index; i < size; i++, rest /= POINTS) {
                            z[i] = 7f * (rest % POINTS) / (POINTS - 1) - 3.5f;
                        }
                        points.add(z);
                        return density.density(
                                IntStream.range(0, size).mapToDouble(i -> z[i]).toArray());
                    })
                    .toArray();
            double total = Arrays.stream(raw).sum();
            weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
        }

        /** Each product's order rises from well below its forecast until profit falls, which concavity allows. */
        double over(double[] order, int i) {
            if (i == order.length) {
                boolean allowed = assortment.firstSpend(order)[0] <= assortment.totalBudget()
                        && Peer.secondsSince(started) <= LIMIT_SECONDS;
                double profit = allowed ? scorer.profit(order, points, weights) : Double.NEGATIVE_INFINITY;
                best = profit > top ? order.clone() : best;
                top = Math.max(top, profit);
                return profit;
            }
            DemandDistribution distribution = scorer.distribution(i);
            double last = Double.NEGATIVE_INFINITY;
            for (int k = 0; ; k++) {
                order[i] = Math.max(0, distribution.mean() - distribution.sd()) + k * step * distribution.sd();
                double profit = over(order, i + 1);
                if (profit <= last) {
                    return last;
                }
                last = profit;
            }
        }

        private double[][] correlationOfZ() {
            int size = assortment.size();
            double[] sd = assortment.column(product -> product.demand().forecastSd());
            RealMatrix priorCovariance = MatrixUtils.createRealMatrix(size, size);
            IntStream.range(0, size * size)
                    .forEach(k -> priorCovariance.setEntry(
                            k / size,
                            k % size,
                            sd[k / size]
                                    * sd[k % size]
                                    * assortment.forecastCorrelation().between(k / size, k % size)));
            RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(
                    assortment.column(product -> Math.pow(product.demand().signalSd(), 2)));
            RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, size)
                    .mapToDouble(i -> 1 / scorer.distribution(i).updateSd())
                    .toArray());
            RealMatrix correlation = scale.multiply(priorCovariance)
                    .multiply(MatrixUtils.inverse(priorCovariance.add(noise)))
                    .multiply(priorCovariance)
                    .multiply(scale);
            return correlation.add(correlation.transpose()).scalarMultiply(0.5).getData();
        }
    }
}
