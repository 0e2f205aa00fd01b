package holdback.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    @Test
    void nestedWorkComesBackInOrder() {
        List<Integer> sums = Parallel.map(
                50,
                outer -> Parallel.map(outer, inner -> inner).stream()
                        .mapToInt(each -> each)
                        .sum());
        assertEquals(IntStream.range(0, 50).mapToObj(n -> n * (n - 1) / 2).toList(), sums);
    }

    @Test
    void aFailureInAnyPieceReachesTheCaller() {
        assertThrows(
                CancellationException.class,
                () -> Parallel.map(100, piece -> {
                    if (piece == 63) {
                        throw new CancellationException();
                    }
                    return piece;
                }));
    }
}
