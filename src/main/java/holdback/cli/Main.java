package holdback.cli;

import holdback.job.Pipeline;
import holdback.workbook.Names;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code holdback} command. It exits with 0 if all is planned, 2 if a workbook or the command line has problems, and else 1. */
@Command(
        name = "holdback",
        description = "Plans what to order now, how much to hold back, and later what to reorder.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            PlanCommand.class,
            WatchCommand.class,
            TemplateCommand.class,
            SampleCommand.class,
            ServeCommand.class
        })
public final class Main {
    static final int FAILED = 1;
    static final int PROBLEMS = 2;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println("holdback: " + describe(failure));
                    return FAILED;
                });
    }

    static String describe(Throwable failure) {
        return Names.tidy(Pipeline.failure(failure));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Holdback "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
