package io.tva.cli.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** The socket in a store's folder. */
final class SocketFile {
    static final String NAME = "server.sock";

    /** In bytes. Linux allows 107, and macOS 103. */
    private static final int LONGEST_PATH = 100;

    interface Use<T> {
        T at(UnixDomainSocketAddress address) throws IOException;
    }

    private SocketFile() {}

    /** Binds or connects. A folder whose path is too long for a socket's address is reached through a short link. */
    static <T> T use(Path store, Use<T> use) throws IOException {
        if (fits(store.resolve(NAME))) {
            return use.at(UnixDomainSocketAddress.of(store.resolve(NAME)));
        }
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        // Only its owner can enter this folder, so nobody else can replace the link.
        Path folder = Files.createTempDirectory(
                fits(temporary.resolve("x".repeat(30)).resolve(NAME)) ? temporary : Path.of("/tmp"), "tva");
        Path link = folder.resolve("s");
        try {
            Files.createSymbolicLink(link, store.toAbsolutePath());
            return use.at(UnixDomainSocketAddress.of(link.resolve(NAME)));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(folder);
        }
    }

    private static boolean fits(Path path) {
        return path.toString().getBytes(UTF_8).length <= LONGEST_PATH;
    }
}
