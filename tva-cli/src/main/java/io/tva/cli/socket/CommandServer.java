package io.tva.cli.socket;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import jdk.net.ExtendedSocketOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens in a store's folder, and runs each command on a thread of its own. Whoever may write to the socket may use it. */
public final class CommandServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(CommandServer.class);
    private static final int SECONDS_TO_STOP = 5;

    private final Path file;
    private final ServerSocketChannel listener;
    private final ToIntFunction<Visit> commands;
    private final Set<Visit> visits = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads =
            Executors.newCachedThreadPool(new DefaultThreadFactory("tva-command", true));

    private CommandServer(Path file, ServerSocketChannel listener, ToIntFunction<Visit> commands) {
        this.file = file;
        this.listener = listener;
        this.commands = commands;
    }

    /**
     * The caller must hold the store's lock. If the folder cannot hold a socket, this only logs a warning.
     *
     * @param commands runs a command, and returns its exit status
     */
    public static Closeable listen(Path store, ToIntFunction<Visit> commands) {
        Path file = store.resolve(SocketFile.NAME);
        try {
            // No other server can have this store open, so a socket that is there was left by one that was killed.
            Files.deleteIfExists(file);
            ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            try {
                SocketFile.use(store, listener::bind);
            } catch (IOException e) {
                listener.close();
                throw e;
            }
            CommandServer server = new CommandServer(file, listener, commands);
            server.threads.execute(server::accept);
            return server;
        } catch (IOException | UnsupportedOperationException e) {
            LOG.warn(
                    "import, export, purge, erase and promote cannot reach this server, since {} cannot be made: {}",
                    file,
                    e.toString());
            return () -> {};
        }
    }

    private void accept() {
        while (listener.isOpen()) {
            try {
                SocketChannel channel = listener.accept();
                threads.execute(() -> serve(channel));
            } catch (IOException | RejectedExecutionException e) {
                // The server is stopping, or has run out of descriptors for now.
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(listener.isOpen() ? 100 : 0));
            }
        }
    }

    private void serve(SocketChannel channel) {
        try (Wire wire = new Wire(channel)) {
            List<String> start = wire.read().expect(Wire.Kind.START).fields();
            if (!start.get(0).equals(Wire.PROTOCOL)) {
                wire.send(Wire.Kind.ERR, "tva: The server is another version of tva; use that version's command\n");
                wire.send(Wire.Kind.EXIT, "1");
                return;
            }
            Visit visit = new Visit(
                    wire, Path.of(start.get(1)), Boolean.parseBoolean(start.get(2)), start.subList(3, start.size()));
            int status;
            visits.add(visit);
            try (visit) {
                threads.execute(visit::listen);
                status = commands.applyAsInt(visit);
            } finally {
                visits.remove(visit);
            }
            // Not the arguments, which may be the very ids that were to be erased.
            LOG.info("{} ran tva {}, with exit status {}", userOf(channel), visit.commandName(), status);
            wire.send(Wire.Kind.EXIT, String.valueOf(status));
        } catch (IOException | RuntimeException e) {
            LOG.debug("A command lost its client", e);
        }
    }

    private static String userOf(SocketChannel channel) {
        try {
            return channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName();
        } catch (IOException | UnsupportedOperationException e) {
            return "A local user";
        }
    }

    /** Stops the commands that can be stopped, and gives them a few seconds to end. */
    @Override
    public void close() throws IOException {
        listener.close();
        Files.deleteIfExists(file);
        visits.forEach(Visit::stop);
        threads.shutdown();
        try {
            var unused = threads.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
