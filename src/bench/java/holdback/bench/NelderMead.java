package holdback.bench;

import holdback.model.Assortment;
import holdback.solver.Scorer;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The simplex search of commons-math3. It is lent Holdback's scenarios and second-order kernel, which flatters it. */
final class NelderMead implements Peer {
    private static final int LARGEST = 10_000;

    @Override
    public String name() {
        return "Nelder-Mead";
    }

    @Override
    public Optional<Run> run(Assortment assortment, int level) {
        if (assortment.size() > LARGEST || level > 3) {
            return Optional.empty(); // Its simplex alone would not fit in memory.
        }
        long started = System.nanoTime();
        int count = 128 << (2 * level);
        Scorer scorer = new Scorer(assortment, count, 7);
        double[][] best = {Peer.start(assortment)};
        double[] top = {Double.NEGATIVE_INFINITY};
        ObjectiveFunction objective = new ObjectiveFunction(point -> {
            if (Peer.secondsSince(started) > LIMIT_SECONDS) {
                throw new CancellationException();
            }
            double[] order = scorer.feasible(point);
            double profit = scorer.profit(order);
            best[0] = profit > top[0] ? order : best[0];
            top[0] = Math.max(top[0], profit);
            return profit;
        });
        String effort = count + " scenarios";
        try {
            new SimplexOptimizer(1e-8, 0)
                    .optimize(
                            MaxEval.unlimited(),
                            objective,
                            GoalType.MAXIMIZE,
                            new InitialGuess(best[0]),
                            new NelderMeadSimplex(assortment.column(
                                    product -> 0.3 * product.demand().totalSd())));
        } catch (CancellationException outOfTime) {
            effort += ", stopped";
        }
        return Optional.of(new Run(effort, Peer.secondsSince(started), best[0]));
    }
}
