package io.tva.bench.sql;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A database server of our own: a child process, in a temporary directory, on a free loopback port, with a random
 * password. Closing it, or the end of the JVM, stops the process and removes the directory.
 */
final class Server implements AutoCloseable {
    static final String USER = "bench";
    static final String HOST = "127.0.0.1";
    private static final long PATIENCE_SECONDS = 60;
    private static final long RETRY_MILLIS = 50;
    private static final long SHUTDOWN_MILLIS = 5000;

    final Path directory = Files.createTempDirectory("tva-bench-sql");
    final String password = UUID.randomUUID().toString();
    final int port;
    private final Path log = directory.resolve("server.log");
    private volatile @Nullable Process process;

    Server() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    static boolean runsAsRoot() {
        return System.getProperty("user.name").equals("root");
    }

    /** A program on the PATH, or in one of some other directories. */
    static Optional<Path> find(String program, Stream<Path> otherDirectories) {
        Stream<Path> path = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(Path::of);
        return Stream.concat(path, otherDirectories)
                .map(folder -> folder.resolve(program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Runs a command to its end. */
    void prepare(List<String> command) throws IOException {
        if (start(command).onExit().join().exitValue() != 0) {
            throw new IOException(command.get(0) + " failed:\n" + Files.readString(log));
        }
    }

    /** Starts the server, and connects once it is ready. */
    Connection serve(List<String> command, String scheme, String databaseAndOptions) throws IOException {
        Process server = start(command);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (true) {
            try {
                return DriverManager.getConnection(
                        scheme + "://" + HOST + ":" + port + "/" + databaseAndOptions, USER, password);
            } catch (SQLException e) {
                if (endsWithin(server, RETRY_MILLIS) || System.nanoTime() > deadline) {
                    throw new IOException("The server did not start:\n" + Files.readString(log), e);
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        Process running = process;
        if (running != null && running.isAlive()) {
            running.destroy();
            if (!endsWithin(running, SHUTDOWN_MILLIS)) {
                running.descendants().forEach(ProcessHandle::destroyForcibly);
                running.destroyForcibly().onExit().join();
            }
        }
        FileUtils.deleteQuietly(directory.toFile());
    }

    private Process start(List<String> command) throws IOException {
        Process started = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        process = started;
        return started;
    }

    private static boolean endsWithin(Process process, long millis) {
        try {
            return process.waitFor(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
