package io.tva.server.explorer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the explorer's files in the jars. They hold no data, so they need no login. */
public final class Explorer {
    /** No inline script or style, no eval, no text turned into markup, and nothing from or to another host. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    /** A name has no dot but the one before its type, so a path cannot lead out of the page's folder. */
    private static final Pattern FILE = Pattern.compile("/explorer/((?:[a-z]+/)?[a-z-]+\\.(js|css|svg))");

    private static final String LIBRARY = "lib/";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
    private static final Properties LIBRARIES = libraries();
    private static final Map<String, Page> FOUND = new ConcurrentHashMap<>();

    /**
     * The answer to a GET.
     *
     * @param headers all but Content-Length
     */
    public record Page(ByteBuffer body, Map<String, String> headers) {
        /** A read-only view with a position of its own, since every request for a file gets the same page. */
        @Override
        public ByteBuffer body() {
            return body.asReadOnlyBuffer();
        }
    }

    private Explorer() {}

    /** The page at the path of a request, without its query: {@code /}, or one under {@code /explorer/} */
    public static Optional<Page> find(String path) {
        return Optional.ofNullable(FOUND.computeIfAbsent(path, Explorer::load));
    }

    private static @Nullable Page load(String path) {
        if (path.equals("/")) {
            return read("page/index.html", "html");
        }
        Matcher file = FILE.matcher(path);
        if (!file.matches()) {
            return null;
        }
        String name = file.group(1);
        if (!name.startsWith(LIBRARY)) {
            return read("page/" + name, file.group(2));
        }
        String inWebJar = LIBRARIES.getProperty(name.substring(LIBRARY.length()));
        return inWebJar == null ? null : read("/META-INF/resources/webjars/" + inWebJar, file.group(2));
    }

    private static @Nullable Page read(String resource, String type) {
        try (InputStream in = Explorer.class.getResourceAsStream(resource)) {
            return in == null
                    ? null
                    : new Page(
                            ByteBuffer.wrap(in.readAllBytes()),
                            Map.of(
                                    "Content-Type", TYPES.get(type) + "; charset=utf-8",
                                    "Content-Security-Policy", POLICY,
                                    "X-Content-Type-Options", "nosniff",
                                    "Referrer-Policy", "no-referrer",
                                    // After an upgrade, a browser must not mix old modules with new ones.
                                    "Cache-Control", "no-cache"));
        } catch (IOException e) {
            throw new UncheckedIOException("The explorer's file " + resource + " cannot be read", e);
        }
    }

    private static Properties libraries() {
        try (InputStream in = requireNonNull(Explorer.class.getResourceAsStream("libraries.properties"))) {
            Properties libraries = new Properties();
            libraries.load(in);
            return libraries;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
