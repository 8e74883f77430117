package io.tva.server.guard;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which web pages may use the server. A browser lets any site open a WebSocket to loopback,
 * so the {@code Origin} header is checked. A site can also point its own name at 127.0.0.1 (DNS rebinding) and so look
 * like the server's own origin, so the {@code Host} header is checked too.
 */
public final class Origins {
    private final Set<String> listedOrigins = new HashSet<>();
    private final Set<String> listedHosts = new HashSet<>();
    private final @Nullable String loopbackName;

    /** @param address the address that the server listens on */
    public Origins(InetAddress address, Collection<String> listed) {
        // The Java driver looks this name up, and sends it in place of the address that it was given.
        loopbackName = address.isLoopbackAddress() ? address.getHostName().toLowerCase(Locale.ROOT) : null;
        for (String origin : listed) {
            URI parsed = parse(origin);
            if (parsed == null || !Set.of("", "/").contains(parsed.getRawPath())) {
                throw new IllegalArgumentException(
                        origin + " is not an origin; write it as https://HOST or http://HOST:PORT");
            }
            listedOrigins.add(normalized(parsed));
            listedHosts.add(parsed.getHost());
        }
    }

    /** Why a server without passwords turns a WebSocket handshake away, or null if it is let in. */
    public @Nullable String objection(HttpHeaders headers) {
        String host = hostOf(headers.get(HttpHeaderNames.HOST, "localhost"));
        if (loopbackName != null && !isLoopback(host) && !listedHosts.contains(host)) {
            return advice("the host " + host, "http://" + headers.get(HttpHeaderNames.HOST));
        }
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        if (origin == null || isLoopback(hostOf(origin))) {
            return null;
        }
        if (isListed(origin)) {
            return null;
        }
        // The Java driver sends the server's address as its origin. From a browser, that may be a rebound name.
        boolean isBrowser = headers.get(HttpHeaderNames.USER_AGENT, "").startsWith("Mozilla/");
        boolean isNumeric = NetUtil.createByteArrayFromIpAddressString(host) != null;
        return hostOf(origin).equals(host) && (isNumeric || !isBrowser) ? null : advice("the origin " + origin, origin);
    }

    /**
     * Why an HTTP request is turned away, or null if it is let in. A page must be the server's own, or of a listed origin.
     * That holds where there are passwords too, since a browser adds a remembered one to any page's request.
     *
     * @param isQuery whether the request runs Gremlin
     */
    public @Nullable String objectionToHttp(HttpRequest request, boolean isQuery, boolean hasPasswords) {
        HttpHeaders headers = request.headers();
        String authority = headers.get(HttpHeaderNames.HOST, "localhost").toLowerCase(Locale.ROOT);
        String host = hostOf(authority);
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        // Programs may call a server beyond loopback by any name. A page names its origin in all but a GET.
        boolean mayBePage = origin != null || (isQuery && request.method().equals(HttpMethod.GET));
        boolean mayBeRebound = !isLoopback(host)
                && !listedHosts.contains(host)
                && (loopbackName != null || (mayBePage && NetUtil.createByteArrayFromIpAddressString(host) == null));
        if (mayBeRebound && !hasPasswords) {
            return advice("the host " + host, "http://" + authority);
        }
        if (origin != null) {
            boolean isOwn =
                    origin.equalsIgnoreCase("http://" + authority) || origin.equalsIgnoreCase("https://" + authority);
            return isOwn || isListed(origin)
                    ? null
                    : "This server turns away pages of the origin " + origin
                            + ". To let them in, start it with --allow-origin " + origin;
        }
        // Any page can make a browser send a GET without an origin, as for an image.
        boolean isBrowser = headers.get(HttpHeaderNames.USER_AGENT, "").startsWith("Mozilla/");
        String site = headers.get("Sec-Fetch-Site", isBrowser ? "unknown" : "none");
        return mayBePage && !site.equals("none") && !site.equals("same-origin")
                ? "This query may have come from a page of another origin. Send it with POST"
                : null;
    }

    public boolean isListed(String origin) {
        URI parsed = parse(origin);
        return parsed != null && listedOrigins.contains(normalized(parsed));
    }

    private static String advice(String what, String origin) {
        return "This server asks for no password, so it turns away " + what + ". To let it in, start the server with"
                + " --allow-origin " + origin;
    }

    private boolean isLoopback(String host) {
        byte[] address = NetUtil.createByteArrayFromIpAddressString(host);
        if (address == null) {
            return host.equals("localhost") || host.endsWith(".localhost") || host.equals(loopbackName);
        }
        return address.length == 4
                ? address[0] == 127
                : NetUtil.bytesToIpAddress(address).equals("::1");
    }

    private static String hostOf(String address) {
        return address.replaceFirst("^\\w+://", "").replaceFirst(":\\d+$", "").toLowerCase(Locale.ROOT);
    }

    private static @Nullable URI parse(String origin) {
        try {
            URI parsed = new URI(origin.toLowerCase(Locale.ROOT));
            return parsed.getScheme() == null || parsed.getHost() == null ? null : parsed;
        } catch (URISyntaxException e) {
            return null;
        }
    }

    private static String normalized(URI origin) {
        int defaultPort = origin.getScheme().equals("https") ? 443 : 80;
        return origin.getScheme() + "://" + origin.getHost() + ":"
                + (origin.getPort() < 0 ? defaultPort : origin.getPort());
    }
}
