package holdback.watch;

import holdback.job.Delivery;
import holdback.job.Pipeline;
import holdback.workbook.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Polls a folder, and hands each new or changed file to a worker once it has stopped changing. */
public final class Watcher {
    /** Change notifications miss what other machines write to a share, so the folder is polled. */
    private static final Duration POLL_INTERVAL = Duration.ofMillis(400);

    /** A file that has not changed for this long is taken to be copied. */
    private static final Duration SETTLE_TIME = Duration.ofSeconds(1);

    private static final Duration PRUNE_INTERVAL = Duration.ofDays(1);

    /** The pause is at least this many times the scan, so that a slow share is left idle most of the time. */
    private static final int IDLE_PER_SCAN = 3;

    /** Larger files queue apart, so that they never hold up the everyday ones. */
    private static final long SMALL_BYTES = 300_000;

    private final WatchedFolder folder;
    private final Consumer<String> log;
    private final FolderLock lock;
    private final Journal journal;
    private final StatusFile status;
    private final Delivery delivery;
    private final Map<String, PendingFile> pending = new HashMap<>();
    private final ExecutorService smallWorkers =
            workerPool(Math.max(2, Math.min(4, Runtime.getRuntime().availableProcessors())));
    private final ExecutorService largeWorkers = workerPool(1);
    private final CountDownLatch stopping = new CountDownLatch(1);
    private List<Journal.Entry> answered = List.of();
    private Instant lastPruned = Instant.now();
    private boolean folderFailing;

    /** The log goes to {@code lines}, from any thread. */
    public Watcher(Path directory, boolean withJson, Consumer<String> lines) throws IOException {
        folder = new WatchedFolder(directory);
        log = line -> lines.accept(StatusFile.time(Instant.now()) + " " + Names.tidy(line));
        lock = new FolderLock(folder);
        journal = new Journal(folder);
        status = new StatusFile(folder);
        delivery = new Delivery(withJson, List.of());
    }

    /** Runs until {@link #stop}. */
    public void run() throws IOException, InterruptedException {
        try (lock) {
            lock.renew();
            folder.deleteTemporaryFiles();
            journal.load();
            log.accept("watching " + folder.root() + "; results go to its results folder. Ctrl-C stops it.");
            long pause;
            do {
                long started = System.nanoTime();
                poll();
                pause = Math.max(POLL_INTERVAL.toNanos(), IDLE_PER_SCAN * (System.nanoTime() - started));
            } while (!stopping.await(Math.min(pause, FolderLock.HEARTBEAT_INTERVAL.toNanos()), TimeUnit.NANOSECONDS));
            finish();
        }
    }

    public void stop() {
        stopping.countDown();
    }

    private void poll() throws AlreadyWatched {
        try {
            lock.renew();
            List<WatchedFolder.ScannedFile> files = folder.scan();
            dispatch(files);
            status.show(
                    true, pending.values().stream().filter(this::isWorthShowing).toList(), answered);
            if (folderFailing) {
                log.accept("the folder can be used again");
            }
            folderFailing = false;
        } catch (AlreadyWatched otherWatcher) {
            throw otherWatcher;
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            if (!folderFailing) {
                log.accept("cannot use the folder, and will keep trying: " + Pipeline.failure(failure));
            }
            folderFailing = true;
        }
    }

    private void dispatch(List<WatchedFolder.ScannedFile> files) throws IOException {
        Set<String> present = new HashSet<>();
        List<Journal.Entry> finished = new ArrayList<>();
        for (WatchedFolder.ScannedFile scanned : files.stream()
                .sorted(Comparator.comparingLong(WatchedFolder.ScannedFile::size))
                .toList()) {
            String name = scanned.source().name();
            present.add(name);
            Optional<Journal.Entry> entry =
                    journal.get(name).filter(known -> known.stamp().equals(scanned.stamp()));
            if (entry.isEmpty()) {
                advance(name, scanned);
                continue;
            }
            pending.remove(name);
            entry.filter(known -> known.verdict() != Journal.Verdict.SKIPPED || !folder.isResult(scanned.source()))
                    .ifPresent(finished::add);
        }
        pending.values().removeIf(file -> !file.running && !present.contains(file.name()));
        answered = finished;
        // A share that is away can look like an empty folder, which must not wipe the journal.
        if (!files.isEmpty() && Duration.between(lastPruned, Instant.now()).compareTo(PRUNE_INTERVAL) > 0) {
            lastPruned = Instant.now();
            journal.prune(present);
        }
    }

    private void advance(String name, WatchedFolder.ScannedFile scanned) {
        PendingFile file = pending.get(name);
        if (file != null && file.scanned.stamp().equals(scanned.stamp())) {
            if (file.isDue()) {
                start(file);
            }
        } else if (file != null && file.running) {
            file.superseded = true;
        } else {
            pending.put(name, new PendingFile(scanned, SETTLE_TIME));
        }
    }

    private void start(PendingFile file) {
        file.running = true;
        file.activity = PendingFile.Activity.QUEUED;
        (file.scanned.size() > SMALL_BYTES ? largeWorkers : smallWorkers).execute(() -> {
            try {
                if (!file.superseded) {
                    new FileJob(folder, journal, delivery, log, Pipeline::answer, file).run();
                }
            } finally {
                file.superseded = false;
                file.running = false;
            }
        });
    }

    /** Every new result is checked once for edits. It is listed only if it is being planned, or cannot be answered. */
    private boolean isWorthShowing(PendingFile file) {
        return !folder.isResult(file.scanned.source())
                || file.activity.phase() == PendingFile.Phase.PLANNING
                || file.failedDeliveries.get() > 0;
    }

    private void finish() throws InterruptedException {
        pending.values().forEach(file -> file.superseded = true);
        for (ExecutorService workers : List.of(smallWorkers, largeWorkers)) {
            workers.shutdown();
            workers.awaitTermination(2, TimeUnit.SECONDS);
        }
        try {
            status.show(false, List.of(), answered);
        } catch (IOException away) {
            log.accept("could not update the status: " + Pipeline.failure(away));
        }
        log.accept("stopped");
    }

    private static ExecutorService workerPool(int threads) {
        return Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "holdback-worker");
            thread.setDaemon(true);
            return thread;
        });
    }
}
