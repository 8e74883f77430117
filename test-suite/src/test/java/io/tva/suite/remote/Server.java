package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.gremlin.dsl.TvaTraversalSource;
import java.io.IOException;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A process of {@code tva serve} on a free port of loopback, and clients for it. */
final class Server implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("Serving .* on (wss?://127.0.0.1:(\\d+)/gremlin)");

    private final Shell.Started started;
    private final Map<Serializers, Cluster> clusters = new EnumMap<>(Serializers.class);
    final String url;
    final int port;

    /** @param script a shell script that ends with {@code exec tva serve}, so that signals reach the server itself */
    Server(Shell shell, String script) {
        started = shell.start(script.strip() + " --port 0");
        Runtime.getRuntime().addShutdownHook(new Thread(started.process()::destroyForcibly));
        await(() -> !started.process().isAlive() || READY.matcher(log()).find());
        Matcher ready = READY.matcher(log());
        assertThat(ready.find()).as(log()).isTrue();
        url = ready.group(1);
        port = Integer.parseInt(ready.group(2));
    }

    static void await(Callable<Boolean> condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Shell.PATIENCE_SECONDS);
        try {
            while (!condition.call()) {
                assertThat(System.nanoTime()).as("waited too long").isLessThan(deadline);
                Thread.sleep(50);
            }
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    /** The error that the server answered with. */
    static ResponseException errorOf(ThrowingCallable request) {
        Throwable thrown = catchThrowable(request);
        ResponseException error = ExceptionUtils.throwableOfType(thrown, ResponseException.class);
        assertThat(error).as("an error from the server, but got %s", thrown).isNotNull();
        return error;
    }

    static List<Object> results(Client client, String script) {
        return client.submit(script).all().join().stream()
                .map(Result::getObject)
                .toList();
    }

    long pid() {
        return started.process().pid();
    }

    String log() {
        try {
            return Files.readString(started.err());
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    Cluster.Builder builder() {
        return Cluster.build("127.0.0.1").port(port).minConnectionPoolSize(1);
    }

    Cluster cluster(Serializers format) {
        return clusters.computeIfAbsent(format, key -> builder().serializer(key).create());
    }

    Cluster cluster() {
        return cluster(Serializers.GRAPHBINARY_V1);
    }

    TvaTraversalSource traversal(Serializers format) {
        return AnonymousTraversalSource.traversal(TvaTraversalSource.class)
                .with(DriverRemoteConnection.using(cluster(format), "g"));
    }

    /** Sends SIGKILL, and waits until the process is gone. */
    void kill() {
        close();
        var unused = started.finish();
    }

    /** Sends SIGTERM. */
    Shell.Outcome stop() {
        started.process().destroy();
        return started.finish();
    }

    @Override
    public void close() {
        clusters.values().forEach(cluster -> {
            var unused = cluster.closeAsync();
        });
        started.process().destroyForcibly();
    }
}
