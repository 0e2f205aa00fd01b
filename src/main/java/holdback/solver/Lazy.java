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
     * Holds no lock while making, so that a second thread works instead of waiting. Both then get equal values.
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
