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
    private static final Duration POLL = Duration.ofMillis(400);

    private static final Duration SETTLE = Duration.ofSeconds(1);
    private static final Duration TIDY_EVERY = Duration.ofDays(1);

    /** Larger files queue apart, so that they never hold up the everyday ones. */
    private static final long SMALL_BYTES = 300_000;

    private final WatchedFolder folder;
    private final Consumer<String> log;
    private final FolderLock claim;
    private final Journal journal;
    private final StatusFile board;
    private final Delivery delivery;
    private final Map<String, PendingFile> pending = new HashMap<>();
    private final ExecutorService smallLane =
            lane(Math.max(2, Math.min(4, Runtime.getRuntime().availableProcessors())));
    private final ExecutorService largeLane = lane(1);
    private final CountDownLatch stopping = new CountDownLatch(1);
    private List<Journal.Entry> answered = List.of();
    private Instant tidied = Instant.now();
    private boolean troubled;

    /** The log goes to {@code lines}, from any thread. */
    public Watcher(Path directory, boolean withJson, Consumer<String> lines) throws IOException {
        folder = new WatchedFolder(directory);
        log = line -> lines.accept(StatusFile.time(Instant.now()) + " " + Names.tidy(line));
        claim = new FolderLock(folder);
        journal = new Journal(folder);
        board = new StatusFile(folder);
        delivery = new Delivery(withJson, List.of());
    }

    /** Runs until {@link #stop}. */
    public void run() throws IOException, InterruptedException {
        try (claim) {
            claim.renew();
            folder.removeLeftovers();
            journal.load();
            log.accept("watching " + folder.root() + "; results go to its results folder. Ctrl-C stops it.");
            long pause;
            do {
                long started = System.nanoTime();
                poll();
                pause = Math.max(
                        POLL.toNanos(), 3 * (System.nanoTime() - started)); // A slow share is polled less often.
            } while (!stopping.await(Math.min(pause, FolderLock.SIGN_EVERY.toNanos()), TimeUnit.NANOSECONDS));
            finish();
        }
    }

    public void stop() {
        stopping.countDown();
    }

    private void poll() throws AlreadyWatched {
        try {
            claim.renew();
            List<WatchedFolder.Seen> files = folder.scan();
            dispatch(files);
            board.show(
                    true, pending.values().stream().filter(this::isWorthShowing).toList(), answered);
            if (troubled) {
                log.accept("the folder can be used again");
            }
            troubled = false;
        } catch (AlreadyWatched rival) {
            throw rival;
        } catch (IOException | RuntimeException | OutOfMemoryError trouble) {
            if (!troubled) {
                log.accept("cannot use the folder, and will keep trying: " + Pipeline.failure(trouble));
            }
            troubled = true;
        }
    }

    private void dispatch(List<WatchedFolder.Seen> files) throws IOException {
        Set<String> present = new HashSet<>();
        List<Journal.Entry> finished = new ArrayList<>();
        for (WatchedFolder.Seen seen : files.stream()
                .sorted(Comparator.comparingLong(WatchedFolder.Seen::size))
                .toList()) {
            String name = seen.source().name();
            present.add(name);
            Optional<Journal.Entry> entry =
                    journal.get(name).filter(known -> known.stamp().equals(seen.stamp()));
            if (entry.isEmpty()) {
                advance(name, seen);
                continue;
            }
            pending.remove(name);
            entry.filter(known -> known.verdict() != Journal.Verdict.SKIPPED || !folder.isResult(seen.source()))
                    .ifPresent(finished::add);
        }
        pending.values().removeIf(waiting -> !waiting.running && !present.contains(waiting.name()));
        answered = finished;
        // A share that is away can look like an empty folder, which must not wipe the journal.
        if (!files.isEmpty() && Duration.between(tidied, Instant.now()).compareTo(TIDY_EVERY) > 0) {
            tidied = Instant.now();
            journal.forgetAllBut(present);
        }
    }

    private void advance(String name, WatchedFolder.Seen seen) {
        PendingFile waiting = pending.get(name);
        if (waiting != null && waiting.seen.stamp().equals(seen.stamp())) {
            if (waiting.isDue()) {
                start(waiting);
            }
        } else if (waiting != null && waiting.running) {
            waiting.superseded = true;
        } else {
            pending.put(name, new PendingFile(seen, SETTLE));
        }
    }

    private void start(PendingFile waiting) {
        waiting.running = true;
        waiting.doing = "in the queue";
        (waiting.seen.size() > SMALL_BYTES ? largeLane : smallLane).execute(() -> {
            try {
                if (!waiting.superseded) {
                    new FileJob(folder, journal, delivery, log, waiting).run();
                }
            } finally {
                waiting.superseded = false;
                waiting.running = false;
            }
        });
    }

    /** Each new result is looked at once, in case a planner has edited it; that is no news. */
    private boolean isWorthShowing(PendingFile waiting) {
        return !folder.isResult(waiting.seen.source()) || waiting.doing.contains("%") || !waiting.lastFailure.isEmpty();
    }

    private void finish() throws InterruptedException {
        pending.values().forEach(waiting -> waiting.superseded = true);
        for (ExecutorService lane : List.of(smallLane, largeLane)) {
            lane.shutdown();
            lane.awaitTermination(2, TimeUnit.SECONDS);
        }
        try {
            board.show(false, List.of(), answered);
        } catch (IOException away) {
            log.accept("could not update the status: " + Pipeline.failure(away));
        }
        log.accept("stopped");
    }

    private static ExecutorService lane(int threads) {
        return Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "holdback-worker");
            thread.setDaemon(true);
            return thread;
        });
    }
}
