package holdback.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the page and the add-in, from the jar. */
final class StaticFiles {
    private static final String SELF_ONLY_POLICY =
            "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /** Office.js must come from Microsoft, loads more scripts from there, and runs inside Excel's own frame. */
    private static final String OFFICE_POLICY =
            "default-src 'self' https://appsforoffice.microsoft.com; base-uri 'none'; style-src 'self' 'unsafe-inline'; "
                    + "script-src 'self' 'unsafe-eval' https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com";

    private static final String OFFICE_SCRIPT =
            "<script src=\"https://appsforoffice.microsoft.com/lib/1/hosted/office.js\"></script>";
    private static final Pattern ASSET = Pattern.compile("/([a-z0-9-]+)\\.(js|css|png)");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript; charset=utf-8", "css", "text/css; charset=utf-8", "png", "image/png");

    private StaticFiles() {}

    /** @param address this server's, for the manifest */
    static Optional<Reply> file(String path, String address) {
        Matcher asset = ASSET.matcher(path);
        if (asset.matches()) {
            return resource(path.substring(1)).map(bytes -> Reply.ok(requireNonNull(TYPES.get(asset.group(2))), bytes));
        }
        return Optional.ofNullable(
                switch (path) {
                    case "/" -> page("", SELF_ONLY_POLICY);
                    case "/pane" -> page(OFFICE_SCRIPT, OFFICE_POLICY);
                    case "/api/openapi.json" ->
                        Reply.ok(Reply.JSON, text("openapi.json").getBytes(UTF_8));
                    case "/manifest.xml" ->
                        Reply.ok(
                                "application/xml",
                                text("manifest.xml")
                                        .replace(
                                                "{id}",
                                                UUID.nameUUIDFromBytes(("holdback " + address).getBytes(UTF_8))
                                                        .toString())
                                        .replace("{address}", address.replace("&", "&amp;"))
                                        .getBytes(UTF_8));
                    default -> null;
                });
    }

    private static Reply page(String script, String policy) {
        return Reply.ok(
                        "text/html; charset=utf-8",
                        text("index.html").replace("<!-- office -->", script).getBytes(UTF_8))
                .with("Content-Security-Policy", policy);
    }

    private static String text(String name) {
        return new String(resource(name).orElseThrow(), UTF_8);
    }

    private static Optional<byte[]> resource(String name) {
        try (InputStream in = StaticFiles.class.getResourceAsStream("/web/" + name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
