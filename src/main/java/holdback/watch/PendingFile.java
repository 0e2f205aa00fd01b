package holdback.watch;

import holdback.job.Delivery;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One version of a file that has yet to be answered. The scanning thread and one worker at a time share it. */
final class PendingFile {
    /** An answer that has yet to be delivered. */
    record Undelivered(String hash, Delivery.ResultFiles files) {}

    enum Phase {
        COPYING,
        QUEUED,
        PLANNING,
        RETRYING
    }

    /** @param description for the status file */
    record Activity(Phase phase, String description) {
        static final Activity COPYING = new Activity(Phase.COPYING, "waiting for the copy to finish");
        static final Activity QUEUED = new Activity(Phase.QUEUED, "in the queue");
    }

    final WatchedFolder.ScannedFile scanned;
    final long firstSeen;
    volatile long notBefore;
    volatile @Nullable Undelivered undelivered;
    volatile boolean running;
    volatile boolean superseded;
    volatile Activity activity = Activity.COPYING;

    /** Attempts that failed on the folder or the disk. These are repeated without end. */
    final AtomicInteger failedDeliveries = new AtomicInteger();

    /** Attempts in which Holdback itself failed. The first is repeated, and the second reported. */
    final AtomicInteger failedPlans = new AtomicInteger();

    /** Times are {@link System#nanoTime}'s. */
    PendingFile(WatchedFolder.ScannedFile scanned, Duration settle) {
        this.scanned = scanned;
        firstSeen = System.nanoTime();
        notBefore = firstSeen + settle.toNanos();
    }

    String name() {
        return scanned.source().name();
    }

    boolean isDue() {
        return !running && System.nanoTime() - notBefore >= 0;
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - firstSeen);
    }

    void retryIn(Duration delay, Activity meanwhile) {
        notBefore = System.nanoTime() + delay.toNanos();
        activity = meanwhile;
    }
}
