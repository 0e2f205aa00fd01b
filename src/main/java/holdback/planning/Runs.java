package holdback.planning;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Runs independent solves side by side, and reports each as it starts. */
final class Runs {
    /** Above this many products each solve fills the cores by itself, and several at once would only cost memory. */
    private static final int LARGE = 2000;

    private final Progress progress;
    private final boolean oneAtATime;

    Runs(Progress progress, int products) {
        this.progress = progress;
        oneAtATime = products > LARGE;
    }

    /** The work takes the job from share {@code from} to share {@code to}. */
    <A, B> List<B> each(String doing, double from, double to, List<A> inputs, Function<A, B> work) {
        AtomicInteger started = new AtomicInteger();
        return (oneAtATime ? inputs.stream() : inputs.parallelStream())
                .map(input -> {
                    progress.report(doing, from + (to - from) * started.getAndIncrement() / inputs.size());
                    return work.apply(input);
                })
                .toList();
    }
}
