package holdback.cli;

import holdback.samples.Samples;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "template", description = "Writes the blank template.")
final class TemplateCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The workbook to write, ending in .xlsx.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        checkNew(file);
        writeNew(file, Samples.template());
        return 0;
    }
}
