package holdback.solver;

import holdback.model.Assortment;
import holdback.model.Demand;
import holdback.model.Product;
import holdback.model.UnitEconomics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Seasons of normal demand, played week by week, each week with its own luck. The reorder follows the textbook update and
 * the closed form for one reorder, with its multiplier found by bisection. It shares no code with the solver.
 */
final class PlainSeasons {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final int STEPS = 400;

    private final List<Product> products;
    private final double budget;
    private final int week;
    private final int[] lead;
    private final double[][][] demand;
    private final double[][] meanToCome;
    private final double[] waitShare;

    /** By product, and by step of the multiplier from 0 to 4: the safety stock of the reorder. */
    private final double[][] safetyStock;

    PlainSeasons(Assortment assortment, double[] curve, int week, int[] lead, int count) {
        products = assortment.products();
        budget = assortment.totalBudget();
        this.week = week;
        this.lead = lead;
        int size = products.size();
        double gone = Arrays.stream(curve, 0, week).sum();
        RealMatrix errors = MatrixUtils.createRealMatrix(size, size);
        RealMatrix noise = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            noise.setEntry(i, i, Math.pow(typed(i).demandSd(), 2) / gone);
            for (int j = 0; j < size; j++) {
                errors.setEntry(
                        i,
                        j,
                        typed(i).forecastSd()
                                * typed(j).forecastSd()
                                * assortment.forecastCorrelation().between(i, j));
            }
        }
        RealMatrix gain = errors.multiply(
                new LUDecomposition(errors.add(noise)).getSolver().getInverse());
        RealMatrix unknown = errors.subtract(gain.multiply(errors));
        RealMatrix root = new CholeskyDecomposition(errors, 1e-9, 1e-12).getL();
        waitShare = IntStream.range(0, size)
                .mapToDouble(i -> Arrays.stream(curve, week, Math.min(curve.length, week + lead[i]))
                                .sum()
                        / (1 - gone))
                .toArray();
        safetyStock = new double[size][STEPS + 1];
        for (int i = 0; i < size; i++) {
            UnitEconomics money = products.get(i).economics();
            double sd = Math.sqrt(
                    (1 - gone) * (1 - gone) * unknown.getEntry(i, i) + (1 - gone) * Math.pow(typed(i).demandSd(), 2));
            Arrays.setAll(safetyStock[i], step -> {
                double fractile =
                        (money.price() + money.shortagePenalty() - (1 + 4.0 * step / STEPS) * money.secondCost())
                                / (money.price() + money.shortagePenalty() - money.salvage());
                return fractile > 0 ? sd * NORMAL.inverseCumulativeProbability(fractile) : -1e12;
            });
        }
        demand = new double[count][size][curve.length];
        meanToCome = new double[count][];
        SobolSequenceGenerator points = new SobolSequenceGenerator(size * (1 + curve.length));
        points.nextVector();
        for (int s = 0; s < count; s += 2) {
            double[] normals = Arrays.stream(points.nextVector())
                    .map(NORMAL::inverseCumulativeProbability)
                    .toArray();
            for (int sign : new int[] {1, -1}) {
                double[][] weeks = demand[s + (1 - sign) / 2];
                double[] error = root.operate(Arrays.copyOf(normals, size));
                double[] surprise = new double[size];
                for (int i = 0; i < size; i++) {
                    for (int t = 0; t < curve.length; t++) {
                        weeks[i][t] = curve[t] * (typed(i).forecast() + sign * error[i])
                                + sign * Math.sqrt(curve[t]) * typed(i).demandSd() * normals[size * (1 + t) + i];
                    }
                    surprise[i] = Arrays.stream(weeks[i], 0, week).sum() / gone - typed(i).forecast();
                }
                double[] shift = gain.operate(surprise);
                meanToCome[s + (1 - sign) / 2] = IntStream.range(0, size)
                        .mapToDouble(i -> (1 - gone) * (typed(i).forecast() + shift[i]))
                        .toArray();
            }
        }
    }

    double profit(double[] first) {
        double left = budget
                - IntStream.range(0, first.length)
                        .mapToDouble(i -> first[i] * products.get(i).economics().firstCost())
                        .sum();
        double sum = 0;
        for (int s = 0; s < demand.length; s++) {
            double[] second = reorder(s, first, Math.max(0, left));
            for (int i = 0; i < first.length; i++) {
                sum += profit(i, demand[s][i], first[i], second[i]);
            }
        }
        return sum / demand.length;
    }

    /** The best profit that a pattern search finds from this order, moving one product or trading money between two. */
    double bestProfit(double[] start) {
        double[] best = start;
        double most = profit(best);
        for (double step = 0.08; step > 0.009; step /= 2) {
            for (int move = 0; move < 4 * best.length; move++) {
                int i = move / 4;
                double[] next = best.clone();
                next[i] += (move % 2 == 0 ? step : -step) * typed(i).forecast();
                if (move % 4 > 1) {
                    int j = (i + 1) % best.length;
                    next[j] -= (next[i] - best[i])
                            * products.get(i).economics().firstCost()
                            / products.get(j).economics().firstCost();
                }
                double spend = IntStream.range(0, next.length)
                        .mapToDouble(k -> next[k] * products.get(k).economics().firstCost())
                        .sum();
                double profit =
                        spend <= budget * (1 + 1e-9) && Arrays.stream(next).allMatch(units -> units >= 0)
                                ? profit(next)
                                : most;
                best = profit > most ? next : best;
                most = Math.max(most, profit);
            }
        }
        return most;
    }

    /** A week's normal demand can fall below 0, which stands for returns. */
    private double profit(int i, double[] weeks, double first, double second) {
        UnitEconomics money = products.get(i).economics();
        double stock = products.get(i).terms().onHand() + first;
        double profit = -money.firstCost() * first - money.secondCost() * second;
        for (int t = 0; t < weeks.length; t++) {
            stock += t == week + lead[i] ? second : 0;
            double sold = Math.min(stock, weeks[t]);
            stock -= sold;
            profit += money.price() * sold - money.shortagePenalty() * (weeks[t] - sold);
        }
        return profit + money.salvage() * stock;
    }

    private double[] reorder(int season, double[] first, double money) {
        double[] stock = new double[first.length];
        Arrays.setAll(
                stock,
                i -> Math.max(
                        0,
                        products.get(i).terms().onHand()
                                + first[i]
                                - Arrays.stream(demand[season][i], 0, week).sum()));
        int low = -1;
        int high = STEPS;
        while (high - low > 1) {
            int middle = low < 0 ? 0 : (low + high) / 2;
            boolean fits = cost(wanted(season, stock, middle)) <= money;
            high = fits ? middle : high;
            low = fits ? low : middle;
        }
        double[] less = wanted(season, stock, high);
        double[] more = wanted(season, stock, Math.max(0, low));
        double share = high == 0 ? 0 : (money - cost(less)) / (cost(more) - cost(less));
        Arrays.setAll(less, i -> less[i] + share * (more[i] - less[i]));
        return less;
    }

    private double[] wanted(int season, double[] stock, int step) {
        double[] units = new double[stock.length];
        for (int i = 0; i < units.length; i++) {
            double target = meanToCome[season][i] + safetyStock[i][step];
            units[i] = target < 0
                    ? 0
                    : Math.max(
                            0,
                            Math.min(
                                    products.get(i).terms().maxSecond(),
                                    Math.min(target - stock[i], (1 - waitShare[i]) * target)));
        }
        return units;
    }

    private double cost(double[] second) {
        double cost = 0;
        for (int i = 0; i < second.length; i++) {
            cost += second[i] * products.get(i).economics().secondCost();
        }
        return cost;
    }

    private Demand typed(int product) {
        return products.get(product).demand();
    }
}
