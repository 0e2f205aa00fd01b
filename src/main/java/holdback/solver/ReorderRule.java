package holdback.solver;

import holdback.forecast.Wait;
import java.util.Arrays;
import java.util.Optional;

/**
 * What each product reorders in a scenario at a node of the {@link MultiplierGrid}, in money: the order-up-to level less
 * the stock, between zero and the cap. This is Serel (2012), equation (17). After a {@link Wait}, it is also no more
 * than the part of that level which comes once the reorder has landed. It is {@link Newsvendor#quantity} in the tabulated form that inner loops need, and allocates nothing.
 */
final class ReorderRule {

    private final double[] stockValue;
    private final double[] cap;
    private final boolean anyCap;

    /** The cap that a wait sets is {@code afterWait * level + waitIntercept + waitPerFactor * demandFactor}. */
    private final double[] afterWait;

    private final double[] waitIntercept;
    private final double[] waitPerFactor;
    private final boolean anyWait;

    ReorderRule(ProductProblem[] products, double[] order) {
        stockValue = new double[products.length];
        cap = new double[products.length];
        afterWait = new double[products.length];
        waitIntercept = new double[products.length];
        waitPerFactor = new double[products.length];
        anyWait = Arrays.stream(products).anyMatch(product -> product.waiting().isPresent());
        boolean capped = false;
        for (int i = 0; i < products.length; i++) {
            double cost = products[i].reorderCost();
            stockValue[i] = cost * products[i].stockWith(order[i]);
            cap[i] = cost * products[i].maxReorder();
            Optional<Wait> waiting = products[i].waiting();
            afterWait[i] = waiting.map(Wait::afterShare).orElse(1.0);
            waitIntercept[i] =
                    cost * waiting.map(each -> each.afterOffset().intercept()).orElse(0.0);
            waitPerFactor[i] =
                    cost * waiting.map(each -> each.afterOffset().slope()).orElse(0.0);
            capped |= cap[i] > 0 && Double.isFinite(cap[i]);
        }
        anyCap = capped;
    }

    /** The cost of product i's reorder. */
    double spend(float[] demandFactor, MultiplierGrid.Node node, int i) {
        double level = demandFactor[i] * node.scale()[i] + node.offset()[i];
        double wanted = twicePositivePart(level - stockValue[i]) / 2;
        if (anyWait) {
            double sellable =
                    twicePositivePart(afterWait[i] * level + waitIntercept[i] + waitPerFactor[i] * demandFactor[i]) / 2;
            wanted -= twicePositivePart(wanted - sellable) / 2;
        }
        return anyCap ? Math.min(cap[i], wanted) : wanted;
    }

    /** The cost of all the reorders. */
    double totalSpend(float[] demandFactor, MultiplierGrid.Node node) {
        double sum = 0;
        if (anyCap || anyWait) {
            for (int i = 0; i < demandFactor.length; i++) {
                sum += spend(demandFactor, node, i);
            }
            return sum;
        }
        double[] scale = node.scale();
        double[] offset = node.offset();
        double oddSum = 0; // A second accumulator, so that successive additions can overlap in the processor.
        int i = 0;
        for (; i + 1 < demandFactor.length; i += 2) {
            sum += twicePositivePart(demandFactor[i] * scale[i] + offset[i] - stockValue[i]);
            oddSum += twicePositivePart(demandFactor[i + 1] * scale[i + 1] + offset[i + 1] - stockValue[i + 1]);
        }
        return (sum + oddSum) / 2 + (i < demandFactor.length ? spend(demandFactor, node, i) : 0);
    }

    /** 2 max(0, x), without a branch, which the processor could not predict. */
    private static double twicePositivePart(double x) {
        return x + Math.abs(x);
    }
}
