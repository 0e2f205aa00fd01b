package holdback.planning;

import holdback.forecast.Parallel;
import java.util.List;
import java.util.function.Function;

/** The steps of planning, and the shares of the whole job, roughly by time, between which each runs. */
enum Step {
    SOLVE("finding the best order", 0.1, 0.2),
    VALUE("valuing the order", 0.2, 0.25),
    BUDGET_CURVE("drawing the profit curves", 0.25, 0.4),
    SPEND_CURVE("drawing the profit curves", 0.4, 0.5),
    PRODUCT_CURVES("drawing the profit curves", 0.5, 0.55),
    TORNADO("working out the sensitivities", 0.55, 0.7),
    SWEEPS("working out the sensitivities", 0.7, 0.8),
    LEAD_TIMES("working out the sensitivities", 0.8, 0.85),
    SEASONS("simulating seasons", 0.85, 0.9);

    private final String doing;
    private final double from;
    private final double to;

    Step(String doing, double from, double to) {
        this.doing = doing;
        this.from = from;
        this.to = to;
    }

    void start(Progress progress) {
        progress.report(doing, from);
    }

    /** Runs the step's independent solves in parallel, and reports each as it starts. */
    <A, B> List<B> map(Progress progress, List<A> inputs, Function<A, B> solve) {
        return Parallel.map(inputs.size(), k -> {
            progress.report(doing, from + (to - from) * k / inputs.size());
            return solve.apply(inputs.get(k));
        });
    }
}
