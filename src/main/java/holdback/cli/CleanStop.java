package holdback.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C or a service's stop into an orderly end, with exit status 0. */
final class CleanStop implements AutoCloseable {
    private static final int GRACE_SECONDS = 8;

    private final CountDownLatch ended = new CountDownLatch(1);

    /** @param stop asks the work to end; it has ended when this is closed */
    CleanStop(Runnable stop) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (ended.getCount() > 0) {
                stop.run();
                try {
                    Runtime.getRuntime().halt(ended.await(GRACE_SECONDS, TimeUnit.SECONDS) ? 0 : Main.FAILED);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }
        }));
    }

    @Override
    public void close() {
        ended.countDown();
    }
}
