package io.tva.bench.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.driver.Cluster;

/** A Gremlin server in a process of its own, on a free loopback port, and a driver with default settings connected to it. */
public final class ChildServer implements AutoCloseable {
    static final String HOST = "127.0.0.1";
    private static final Pattern READY = Pattern.compile("Serving .* on ws://" + Pattern.quote(HOST) + ":(\\d+)/");
    private static final long PATIENCE_SECONDS = 120;
    private static final long POLL_MILLIS = 50;

    private final Process process;
    private final Cluster cluster;

    /** Runs a command, and waits until it prints its address as {@code tva serve} does. */
    public ChildServer(List<String> command, Path scratch) throws IOException, InterruptedException {
        Path log = Files.createTempFile(scratch, "server", ".log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        cluster = Cluster.build(HOST).port(awaitPort(process, log)).create();
    }

    public Cluster cluster() {
        return cluster;
    }

    @Override
    public void close() {
        cluster.close();
        process.destroy();
        process.onExit().join();
    }

    private static int awaitPort(Process process, Path log) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) && System.nanoTime() < deadline) {
            Matcher ready = READY.matcher(Files.readString(log));
            if (ready.find()) {
                return Integer.parseInt(ready.group(1));
            }
        }
        throw new IOException("The server did not start:\n" + Files.readString(log));
    }
}
