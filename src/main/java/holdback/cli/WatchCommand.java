package holdback.cli;

import holdback.watch.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "watch", description = "Plans each workbook dropped in a folder. Results go to DIR/results.")
final class WatchCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder to watch, with its subfolders.")
    private Path directory = Path.of("");

    @Option(names = "--json", description = "Also write NAME.plan.json.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        check(
                Files.isDirectory(directory),
                directory + " is not a folder. Create it, or check that its share is connected.");
        Watcher watcher = new Watcher(directory, json, out()::println);
        try (CleanStop ignored = new CleanStop(watcher::stop)) {
            watcher.run();
        }
        return 0;
    }
}
