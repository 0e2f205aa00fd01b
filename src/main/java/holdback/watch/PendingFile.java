package holdback.watch;

import holdback.job.Delivery;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One version of a file that has yet to be answered. The scanning thread and one worker at a time share it. */
final class PendingFile {
    /** An answer that has yet to be delivered. */
    record Ready(String hash, Delivery.ResultFiles parcel) {}

    final WatchedFolder.Seen seen;
    final long firstSeen;
    volatile long notBefore;
    volatile @Nullable Ready ready;
    volatile boolean running;
    volatile boolean superseded;
    volatile String doing = "waiting for the copy to finish";
    volatile String lastFailure = "";
    final AtomicInteger failures = new AtomicInteger();

    /** Times are {@link System#nanoTime}'s. */
    PendingFile(WatchedFolder.Seen seen, Duration settle) {
        this.seen = seen;
        firstSeen = System.nanoTime();
        notBefore = firstSeen + settle.toNanos();
    }

    String name() {
        return seen.source().name();
    }

    boolean isDue() {
        return !running && System.nanoTime() - notBefore >= 0;
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - firstSeen);
    }

    void retryIn(Duration delay, String why) {
        notBefore = System.nanoTime() + delay.toNanos();
        doing = why;
    }
}
