package holdback.http;

import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * How to serve.
 *
 * @param host the address as it was given, which requests may name
 * @param url the address that users know, where it is not the one listened on
 */
public record ServerSettings(
        InetAddress address,
        String host,
        int port,
        Optional<URI> url,
        Optional<String> token,
        Optional<Keystore> keystore,
        int uploadBytes,
        int queue,
        Duration timeout) {

    public record Keystore(Path file, String password) {}

    public static boolean isLoopback(String hostName) {
        return List.of("localhost", "127.0.0.1", "[::1]").contains(hostName.toLowerCase(Locale.ROOT));
    }
}
