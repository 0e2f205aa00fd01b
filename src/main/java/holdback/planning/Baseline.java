package holdback.planning;

import holdback.solver.Decision;
import java.util.Arrays;

/**
 * A finished plan, around which curves and sensitivities are solved.
 *
 * @param problem the plan's own, with the lesser effort that those solves use
 * @param decision the plan's, which is their warm start
 */
record Baseline(StageProblem problem, Plan plan, Decision decision, Progress progress) {
    /** The money that stands for 100% on a curve: each budget's own, or {@code wanted} if it has no limit or all are 0. */
    double[] referenceMoney(double[] wanted) {
        double[] money = problem.money();
        boolean anyMoney = Arrays.stream(money).sum() > 0;
        Arrays.setAll(money, budget -> anyMoney && Double.isFinite(money[budget]) ? money[budget] : wanted[budget]);
        return money;
    }
}
