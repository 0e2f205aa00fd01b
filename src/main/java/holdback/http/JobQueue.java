package holdback.http;

import holdback.job.Pipeline;
import holdback.planning.Progress;
import holdback.workbook.Display;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;

/** Runs jobs within limits on upload size, queue length and time. A workbook lives in memory only, and only until its reply. */
final class JobQueue implements AutoCloseable {
    private static final int CHUNK = 1 << 16;

    /** How long a client that has been turned away may go on sending. */
    private static final int DRAIN_SECONDS = 5;

    /** Waiting uploads may fill only this fraction of the heap, as planning needs the rest. */
    private static final int HEAP_PER_UPLOAD_BYTE = 8;

    private final ServerSettings settings;
    private final int workers = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
    private final Semaphore admissions;
    private final Semaphore workerPermits = new Semaphore(workers, true);
    private final AtomicLong bytesHeld = new AtomicLong();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** Work that reports its progress, which is how it is stopped at its deadline. */
    interface Work {
        Reply on(byte[] upload, Progress progress);
    }

    JobQueue(ServerSettings settings) {
        this.settings = settings;
        admissions = new Semaphore(capacity());
    }

    int capacity() {
        return workers + settings.queue();
    }

    /** @param declared the upload's length, or -1 if it is not known in advance */
    Reply submit(InputStream body, long declared, Work work) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + settings.timeout().toNanos();
        if (declared > settings.uploadBytes()) {
            return tooLarge();
        }
        if (!admissions.tryAcquire()) {
            return busy();
        }
        ByteArrayOutputStream upload = new ByteArrayOutputStream();
        Runnable release = () -> {
            bytesHeld.addAndGet(-upload.size());
            admissions.release();
        };
        boolean handedOver = false;
        try {
            Optional<Reply> refusal = receive(body, upload, deadline);
            if (refusal.isPresent()) {
                return refusal.get();
            }
            if (!workerPermits.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return busy();
            }
            // A job that overruns keeps its worker and its place in the queue until it has stopped.
            Future<Reply> reply = threads.submit(() -> {
                try {
                    return work.on(upload.toByteArray(), (activity, share) -> {
                        if (System.nanoTime() - deadline > 0) {
                            throw new CancellationException();
                        }
                    });
                } finally {
                    workerPermits.release();
                    release.run();
                }
            });
            handedOver = true;
            return reply.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException | RejectedExecutionException late) {
            return tooSlow();
        } catch (ExecutionException failure) {
            return System.nanoTime() - deadline > 0
                    ? tooSlow()
                    : Reply.error(500, Pipeline.failure(Objects.requireNonNullElse(failure.getCause(), failure)));
        } finally {
            if (!handedOver) {
                release.run();
            }
        }
    }

    /** Reads and drops what is left of an upload, within bounds: a client that is still sending does not read the reply. */
    void drain(InputStream body) throws IOException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(DRAIN_SECONDS);
        byte[] chunk = new byte[CHUNK];
        int count = 0;
        while (count >= 0 && System.nanoTime() - deadline < 0) {
            count = body.read(chunk);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private Optional<Reply> receive(InputStream body, ByteArrayOutputStream upload, long deadline) throws IOException {
        byte[] chunk = new byte[CHUNK];
        for (int count = body.read(chunk); count >= 0; count = body.read(chunk)) {
            if (upload.size() + count > settings.uploadBytes()) {
                return Optional.of(tooLarge());
            }
            upload.write(chunk, 0, count);
            if (bytesHeld.addAndGet(count)
                    > Math.max(settings.uploadBytes(), Runtime.getRuntime().maxMemory() / HEAP_PER_UPLOAD_BYTE)) {
                return Optional.of(busy());
            }
            if (System.nanoTime() - deadline > 0) {
                return Optional.of(tooSlow());
            }
        }
        return Optional.empty();
    }

    private Reply tooLarge() {
        return Reply.error(
                413,
                "The workbook is larger than this server's limit of " + Display.megabytes(settings.uploadBytes())
                        + ". Copy the input sheets into a new workbook, or use the watched folder.");
    }

    private static Reply busy() {
        return Reply.error(503, "The server is busy. Try again in a few seconds.");
    }

    private Reply tooSlow() {
        return Reply.error(
                503,
                "The workbook took longer than this server's limit of "
                        + Display.some(settings.timeout().toSeconds(), "second")
                        + ". Try again, or use the watched folder.");
    }
}
