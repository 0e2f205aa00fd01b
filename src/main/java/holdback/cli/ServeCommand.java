package holdback.cli;

import holdback.http.ServerSettings;
import holdback.http.WebServer;
import holdback.workbook.Limits;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Serves the page, the Excel add-in and the HTTP API.")
final class ServeCommand extends Subcommand {
    private static final int SHORTEST_TOKEN = 16;

    @Option(names = "--port", paramLabel = "N", description = "The port; 0 takes a free one (default: 8080).")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description =
                    "The address to listen on (default: 127.0.0.1). Any but loopback needs a token, in HOLDBACK_TOKEN.")
    private String host = "127.0.0.1";

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The address that users reach it by, if not localhost: https://holdback.example.com")
    private @Nullable URI url;

    @Option(
            names = "--keystore",
            paramLabel = "FILE",
            description = "Serve HTTPS with this PKCS12 keystore. Its password is in HOLDBACK_KEYSTORE_PASSWORD.")
    private @Nullable Path keystore;

    @Option(names = "--max-upload", paramLabel = "MB", description = "The largest workbook (default: 50).")
    private int uploadMegabytes = 50;

    @Option(names = "--queue", paramLabel = "N", description = "How many workbooks may wait their turn (default: 16).")
    private int queue = 16;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The time for each workbook, waiting included (default: 120).")
    private int timeoutSeconds = 120;

    @Override
    public Integer call() throws Exception {
        Optional<String> token =
                Optional.ofNullable(System.getenv("HOLDBACK_TOKEN")).filter(secret -> !secret.isEmpty());
        InetAddress address = InetAddress.getByName(host);
        check(port >= 0 && port <= 0xFFFF, "--port must be from 0 to 65535.");
        check(
                uploadMegabytes >= 1 && uploadMegabytes <= Limits.FILE_BYTES / Limits.MEGABYTE,
                "--max-upload must be from 1 to " + Limits.FILE_BYTES / Limits.MEGABYTE + ".");
        check(queue >= 0 && timeoutSeconds >= 1, "--queue must be 0 or more, and --timeout 1 or more.");
        check(
                url == null
                        || (url.getHost() != null
                                && List.of("http", "https").contains(url.getScheme())
                                && url.getPath().length() <= 1),
                "--url must be a scheme and a host with no path, such as https://holdback.example.com");
        boolean local = address.isLoopbackAddress() && (url == null || ServerSettings.isLoopback(url.getHost()));
        check(
                local || token.isPresent(),
                "Any address but loopback needs a token. Set HOLDBACK_TOKEN to a secret of " + SHORTEST_TOKEN
                        + " characters or more.");
        check(
                token.map(secret -> secret.length() >= SHORTEST_TOKEN
                                && secret.chars().allMatch(c -> c > ' ' && c < 0x7f))
                        .orElse(true),
                "HOLDBACK_TOKEN must be " + SHORTEST_TOKEN + " or more letters, digits or signs, without spaces.");
        check(
                !address.isAnyLocalAddress() || url != null,
                "Listening on every address needs --url, to tell your users' requests from foreign ones.");
        check(keystore == null || Files.isRegularFile(keystore), keystore + ": there is no such keystore.");
        Optional<ServerSettings.Keystore> tls = Optional.ofNullable(keystore)
                .map(file -> new ServerSettings.Keystore(
                        file, Objects.requireNonNullElse(System.getenv("HOLDBACK_KEYSTORE_PASSWORD"), "")));
        ServerSettings settings = new ServerSettings(
                address,
                host,
                port,
                Optional.ofNullable(url),
                token,
                tls,
                uploadMegabytes * Limits.MEGABYTE,
                queue,
                Duration.ofSeconds(timeoutSeconds));
        CountDownLatch stop = new CountDownLatch(1);
        try (CleanStop ignored = new CleanStop(stop::countDown);
                WebServer server = new WebServer(settings)) {
            say("", "Holdback is at " + server.address() + "/ (Ctrl-C stops it)");
            if (!local && tls.isEmpty()) {
                say(
                        "",
                        "Warning: without --keystore or an HTTPS proxy, the token and the workbooks cross the network unencrypted.");
            }
            stop.await();
        }
        return 0;
    }
}
