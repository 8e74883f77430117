package io.tva.bench.soak;

import io.tva.bench.system.ChildServer;
import io.tva.bench.system.TvaCommand;
import io.tva.gremlin.structure.TvaGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/**
 * Times two well-behaved clients of a server with a small heap: alone, and then in a {@link Crowd}, while an import and a
 * purge run. It fails if any answer is wrong, if a client that behaves meets an error, or if the store then lacks anything.
 */
public final class Soak {
    public static final String HEAP = "512m";
    public static final int IMPORTED_EDGES = 10_000;
    public static final long PAUSE_MILLIS = 2;

    /** One client's times for a request, in nanoseconds. */
    public record Latencies(int requests, double median, double p99, double longest) {
        static Latencies of(DoubleArrayList nanos) {
            nanos.sort(null);
            int last = nanos.size() - 1;
            return new Latencies(
                    nanos.size(),
                    nanos.getDouble(last / 2),
                    nanos.getDouble((int) Math.ceil(0.99 * last)),
                    nanos.getDouble(last));
        }
    }

    /** The maps go from a protocol's name to its client's times. */
    public record Outcome(
            Map<String, Latencies> alone,
            Map<String, Latencies> inCrowd,
            int clients,
            int transfers,
            int conflicts,
            int oversized) {}

    private interface Probe {
        List<?> payeesOf(long account) throws Exception;
    }

    private Soak() {}

    /** Spends at least some seconds in the crowd, a third as long alone, and a third on warming up. */
    public static Outcome run(Path scratch, double seconds) throws Exception {
        TvaCommand tva = new TvaCommand(scratch);
        Path store = scratch.resolve("store");
        Bank.create(store);
        Path edges = Files.write(
                scratch.resolve("calls.csv"),
                Stream.concat(
                                Stream.of("src,dst"),
                                IntStream.range(0, IMPORTED_EDGES).mapToObj(i -> "p" + i % 5_000 + ",p" + i / 10))
                        .toList());
        List<String> serve = new ArrayList<>(
                List.of("env", "JAVA_OPTS=" + Objects.toString(System.getenv("JAVA_OPTS"), "") + " -Xmx" + HEAP));
        serve.addAll(tva.with("serve", store.toString(), "--port", "0"));
        long third = (long) (seconds * 1000 / 3);
        Bank bank = new Bank();
        Outcome outcome;
        try (ChildServer server = new ChildServer(serve, scratch)) {
            int port = server.cluster().getPort();
            GraphTraversalSource g =
                    AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(server.cluster(), "g"));
            Endpoint http = new Endpoint(port);
            Map<String, Probe> probes = new LinkedHashMap<>();
            probes.put(
                    "WebSocket",
                    account -> g.with("asOf", "2022-01-01")
                            .V(account)
                            .out("pays")
                            .id()
                            .order()
                            .toList());
            probes.put(
                    "HTTP",
                    account -> http.post("g.with('asOf', '2022-01-01').V(" + account + "L).out('pays').id().order()"));
            time(probes, 0, () -> sleep(third));
            Map<String, Latencies> alone = time(probes, PAUSE_MILLIS, () -> sleep(third));
            Map<String, Latencies> inCrowd;
            Crowd crowd = new Crowd(port, bank);
            try (crowd) {
                inCrowd = time(probes, PAUSE_MILLIS, () -> {
                    sleep(third);
                    tva.run("import", store.toString(), "--edges", "calls=" + edges);
                    sleep(third);
                    tva.run("purge", store.toString(), "--before", "2021-06-01");
                    return sleep(third);
                });
            }
            outcome = new Outcome(
                    alone,
                    inCrowd,
                    crowd.size() + probes.size(),
                    bank.transfers(),
                    crowd.conflicts.get(),
                    crowd.oversized.get());
        }
        tva.run("check", store.toString());
        try (TvaGraph graph = TvaGraph.open(store)) {
            GraphTraversalSource g = graph.traversal();
            bank.audit(g);
            require("The imported edges", g.E().hasLabel("calls").count().next(), (long) IMPORTED_EDGES);
            require(
                    "The version at the horizon",
                    graph.store().snapshot().horizon().version(),
                    2L);
        }
        return outcome;
    }

    private static boolean sleep(long millis) throws InterruptedException {
        Thread.sleep(millis);
        return true;
    }

    /** Each client asks one request at a time, with a pause after each, for as long as something else takes. */
    private static Map<String, Latencies> time(Map<String, Probe> probes, long pauseMillis, Callable<?> meanwhile)
            throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        AtomicBoolean over = new AtomicBoolean();
        Map<String, Future<Latencies>> running = new LinkedHashMap<>();
        probes.forEach((name, probe) -> running.put(name, threads.submit(() -> {
            DoubleArrayList nanos = new DoubleArrayList();
            do {
                long account = nanos.size() % Bank.ACCOUNTS;
                long start = System.nanoTime();
                List<?> payees = probe.payeesOf(account);
                nanos.add((double) (System.nanoTime() - start));
                require("The payees", payees, Bank.payeesOf(account));
                Thread.sleep(pauseMillis);
            } while (!over.get());
            return Latencies.of(nanos);
        })));
        try {
            meanwhile.call();
        } finally {
            over.set(true);
            threads.shutdown();
        }
        Map<String, Latencies> latencies = new LinkedHashMap<>();
        for (Map.Entry<String, Future<Latencies>> probe : running.entrySet()) {
            latencies.put(probe.getKey(), probe.getValue().get(2, TimeUnit.MINUTES));
        }
        return latencies;
    }

    static void require(String what, Object actual, Object expected) {
        if (!actual.equals(expected)) {
            throw new IllegalStateException(what + " should be " + expected + ", not " + actual);
        }
    }
}
