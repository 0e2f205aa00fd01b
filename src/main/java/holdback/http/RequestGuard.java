package holdback.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/** Refuses cross-origin requests, unknown host names (DNS rebinding), and callers without the token. */
final class RequestGuard {
    private final ServerSettings settings;

    RequestGuard(ServerSettings settings) {
        this.settings = settings;
    }

    /** The reply that turns a request away, if it must be. */
    Optional<Reply> check(Request request, boolean needsToken) {
        String host = Objects.requireNonNullElse(request.getHttpURI().getHost(), "");
        boolean known = ServerSettings.isLoopback(host)
                || host.replaceAll("[\\[\\]]", "").equalsIgnoreCase(settings.host())
                || settings.url()
                        .filter(url -> url.getHost().equalsIgnoreCase(host))
                        .isPresent();
        if (!known) {
            return Optional.of(Reply.error(
                    403, "This server does not answer to that host name. Start it with --url to give it one."));
        }
        String origin = request.getHeaders().get(HttpHeader.ORIGIN);
        String own = (request.isSecure() ? "https://" : "http://")
                + request.getHeaders().get(HttpHeader.HOST);
        if (origin != null
                && !origin.equalsIgnoreCase(own)
                && settings.url()
                        .filter(url -> origin.equalsIgnoreCase(url.getScheme() + "://" + url.getRawAuthority()))
                        .isEmpty()) {
            return Optional.of(Reply.error(403, "Requests from other sites are refused."));
        }
        byte[] offered = Objects.requireNonNullElse(request.getHeaders().get(HttpHeader.AUTHORIZATION), "")
                .getBytes(UTF_8);
        return settings.token()
                .filter(token -> needsToken && !MessageDigest.isEqual(("Bearer " + token).getBytes(UTF_8), offered))
                .map(token -> Reply.error(401, "This server needs its access token. Ask whoever runs it."));
    }
}
