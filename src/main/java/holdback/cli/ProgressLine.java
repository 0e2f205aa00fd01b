package holdback.cli;

import holdback.planning.Progress;
import holdback.workbook.Names;
import java.io.PrintWriter;

/** Shows what a long plan is doing, on one line of a terminal. A quick plan, or one whose output is piped, shows nothing. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long QUIET_NANOS = 700_000_000;
    private static final int WIDTH = 78;

    private final PrintWriter terminal;
    private final String name;
    private final long started = System.nanoTime();
    private boolean shown;

    ProgressLine(PrintWriter terminal, String name) {
        this.terminal = terminal;
        this.name = Names.tidy(name);
    }

    @Override
    @SuppressWarnings("SystemConsoleNull") // On Java 17 this is the only way to tell a terminal.
    public synchronized void report(String activity, double share) {
        if (System.nanoTime() - started > QUIET_NANOS && System.console() != null) {
            shown = true;
            show(Math.round(100 * share) + "% " + activity + ": " + name);
        }
    }

    @Override
    public synchronized void close() {
        if (shown) {
            shown = false;
            show("");
        }
    }

    private void show(String text) {
        terminal.print((text + " ".repeat(WIDTH)).substring(0, WIDTH) + "\r");
        terminal.flush();
    }
}
