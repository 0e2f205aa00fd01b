package holdback.planning;

import holdback.forecast.Parallel;
import java.util.List;
import java.util.function.Function;

/** Runs independent solves side by side, and reports each as it starts. */
final class ParallelSolves {

    private final Progress progress;

    ParallelSolves(Progress progress) {
        this.progress = progress;
    }

    /** The work takes the job from share {@code from} to share {@code to}. */
    <A, B> List<B> each(String doing, double from, double to, List<A> inputs, Function<A, B> work) {
        return Parallel.map(inputs.size(), k -> {
            progress.report(doing, from + (to - from) * k / inputs.size());
            return work.apply(inputs.get(k));
        });
    }
}
