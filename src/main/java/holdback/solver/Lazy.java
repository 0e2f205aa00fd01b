package holdback.solver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made once, when first wanted. */
final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> make;
    private volatile @Nullable T value;

    Lazy(Supplier<T> make) {
        this.make = make;
    }

    /**
     * Takes no lock: two threads may both make the value, which is deterministic, and neither waits for the other.
     */
    @Override
    public T get() {
        T known = value;
        if (known == null) {
            known = make.get();
            value = known;
        }
        return known;
    }
}
