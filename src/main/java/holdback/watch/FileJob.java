package holdback.watch;

import holdback.job.Answer;
import holdback.job.Delivery;
import holdback.job.InputFile;
import holdback.job.Pipeline;
import holdback.job.ResultChecksum;
import holdback.planning.Progress;
import holdback.workbook.Display;
import holdback.workbook.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Answers one file of the watched folder, or decides to wait or to skip it. */
final class FileJob {
    /** A file that looks cut off is taken for a stalled copy for this long, before it is refused. */
    private static final Duration COPY_TIMEOUT = Duration.ofSeconds(10);

    private static final Duration TIME_LIMIT = Duration.ofMinutes(30);

    /** The delay after a failed delivery grows to this, so that a share that comes back is soon noticed. */
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(15);

    /** Time for another workbook to finish, and free its memory. */
    private static final Duration FAILED_PLAN_DELAY = Duration.ofSeconds(5);

    private final WatchedFolder folder;
    private final Journal journal;
    private final Delivery delivery;
    private final Consumer<String> log;
    private final BiFunction<byte[], Progress, Answer> pipeline;
    private final PendingFile pending;
    private final InputFile source;
    private final long started = System.nanoTime();

    FileJob(
            WatchedFolder folder,
            Journal journal,
            Delivery delivery,
            Consumer<String> log,
            BiFunction<byte[], Progress, Answer> pipeline,
            PendingFile pending) {
        this.folder = folder;
        this.journal = journal;
        this.delivery = delivery;
        this.log = log;
        this.pipeline = pipeline;
        this.pending = pending;
        source = pending.scanned.source();
    }

    void run() {
        try {
            answer();
        } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError failure) {
            // The disk is full, the share is away or the file is locked: none is the workbook's fault, so try again.
            String why = "will be tried again: " + Pipeline.failure(failure);
            int failures = pending.failedDeliveries.incrementAndGet();
            if (failures == 1 && folder.stamp(source.file()).isPresent()) {
                log.accept("waiting " + source.name() + ": " + why);
            }

            Duration backoff = Duration.ofSeconds(Math.min(LONGEST_RETRY.toSeconds(), 2L * failures));
            pending.retryIn(backoff, new PendingFile.Activity(PendingFile.Phase.RETRYING, why));
        }
    }

    private void answer() throws IOException {
        PendingFile.Undelivered undelivered = pending.undelivered;
        if (undelivered != null) {
            deliver(undelivered.hash(), undelivered.files());
            return;
        }
        byte[] file;
        try {
            file = source.read();
        } catch (Refusal tooLarge) {
            deliver("too large", delivery.pack(source, new Answer.Refused(tooLarge, List.of())));
            return;
        }
        String hash = ResultChecksum.hash(file, file.length);
        Optional<Journal.Entry> before = journal.get(source.name());
        if (isChanging()) {
            return;
        }
        if (before.isPresent() && before.get().hash().equals(hash) && resultIsIntact(before.get())) {
            journal.put(before.get().restamped(pending.scanned.stamp()));
            return;
        }
        Optional<Delivery.ResultFiles> files;
        try {
            // Once an edit to a result has been answered, undoing it needs an answer too.
            boolean answered = before.filter(entry -> entry.verdict() != Journal.Verdict.SKIPPED)
                    .isPresent();
            if (ResultChecksum.source(file).filter(input -> !input.isEmpty()).isPresent()
                    || (folder.isResult(source) && !answered && Pipeline.isUpToDate(file))) {
                record(hash, Journal.Verdict.SKIPPED, "", "a result with nothing new to plan");
                return;
            }
            files = plan(file);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            files = afterFailure(failure);
            hash = Journal.NO_HASH;
        }
        if (files.isPresent()) {
            deliver(hash, files.get());
        }
    }

    private Optional<Delivery.ResultFiles> plan(byte[] file) {
        Answer answer = pipeline.apply(file, (activity, share) -> {
            pending.activity =
                    new PendingFile.Activity(PendingFile.Phase.PLANNING, Math.round(100 * share) + "%, " + activity);
            if (pending.superseded || elapsed().compareTo(TIME_LIMIT) > 0) {
                throw new CancellationException();
            }
        });
        if (answer instanceof Answer.Refused refused
                && refused.refusal().mayBeIncomplete()
                && pending.age().compareTo(COPY_TIMEOUT) < 0) {
            pending.retryIn(COPY_TIMEOUT.minus(pending.age()), PendingFile.Activity.COPYING);
            return Optional.empty();
        }
        return Optional.of(delivery.pack(source, answer));
    }

    /** Memory may have been short through another workbook, so there is one more try; then the planner is told. */
    private Optional<Delivery.ResultFiles> afterFailure(Throwable failure) {
        boolean late = elapsed().compareTo(TIME_LIMIT) > 0;
        if (pending.superseded) {
            return Optional.empty();
        }
        if (!late && pending.failedPlans.incrementAndGet() == 1) {
            pending.retryIn(
                    FAILED_PLAN_DELAY, new PendingFile.Activity(PendingFile.Phase.RETRYING, "will be tried again"));
            return Optional.empty();
        }
        String message = late
                ? "Planning took more than " + TIME_LIMIT.toMinutes()
                        + " minutes, and was stopped. Split the assortment."
                : Pipeline.failure(failure);
        return Optional.of(delivery.pack(source, new Answer.Refused(new Refusal(message), List.of())));
    }

    private void deliver(String hash, Delivery.ResultFiles files) throws IOException {
        if (isChanging()) {
            return;
        }
        pending.undelivered = new PendingFile.Undelivered(hash, files);
        String result = new InputFile(delivery.deliver(source, files, folder.resultsFor(source)), folder.root()).name();
        record(hash, files.refused() ? Journal.Verdict.REFUSED : Journal.Verdict.DONE, result, files.summary());
        log.accept((files.refused() ? "refused " : "planned ") + source.name() + " -> " + result + " ("
                + Display.fixed(elapsed().toMillis() / 1000.0, 1) + " s): " + files.summary());
    }

    private void record(String hash, Journal.Verdict verdict, String result, String summary) throws IOException {
        journal.put(new Journal.Entry(
                source.name(), pending.scanned.stamp(), hash, verdict, result, summary, Instant.now()));
    }

    /** Whether the answer is still there, and has not gone to another workbook of the same name. */
    private boolean resultIsIntact(Journal.Entry entry) {
        Path result = folder.root().resolve(entry.result());
        return Files.exists(result)
                && ResultChecksum.source(result).orElse(source.name()).equals(source.name());
    }

    private boolean isChanging() {
        return pending.superseded || !folder.stamp(source.file()).equals(Optional.of(pending.scanned.stamp()));
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }
}
