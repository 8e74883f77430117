package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.TvaExport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Three servers on a real broker. Clients send transfers to all of them, and read from all of them, while the writer, a replica and
 * the broker are killed, and the writer is frozen.
 */
class KafkaCrashIT {
    private static final int COPIES = 3;
    private static final int CLIENTS_PER_COPY = 3;
    private static final int ACCOUNTS = 40;
    private static final int OPENING_BALANCE = 1000;
    private static final int TRANSFERS_BETWEEN_FAULTS = 20;

    private enum Fault {
        KILL_THE_WRITER_AND_RESTART_IT,
        KILL_THE_WRITER_AND_PROMOTE,
        KILL_A_REPLICA,
        KILL_THE_BROKER,
        FREEZE_THE_WRITER_AND_PROMOTE
    }

    /** @param sent a value of {@link System#nanoTime} */
    private record Acknowledged(int copy, long sent, long answered) {}

    /** From when a promotion was asked for, and from when it had succeeded. */
    private record Term(int copy, long asked, long begun) {}

    private final Random random = new Random(Long.getLong("tva.seed", 1));
    private final Broker broker = Broker.shared();
    private final Shell shell = Shell.inNewFolder();
    private final String topic = "bank-" + UUID.randomUUID();
    private final AtomicReferenceArray<Server> servers = new AtomicReferenceArray<>(COPIES);
    private final List<Term> terms = new ArrayList<>();
    private final AtomicLong transfers = new AtomicLong();
    private final Map<String, Acknowledged> acknowledged = new ConcurrentHashMap<>();
    private final Set<String> refused = ConcurrentHashMap.newKeySet();

    /** What any reader has seen: the ids of the transfers, by their number. */
    private final Map<Integer, Set<Object>> seen = new ConcurrentHashMap<>();

    private volatile boolean done;
    private int writer;

    @Test
    void noAcknowledgedCommitIsLostAndEveryCopyEndsEqual() throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            start(0, "");
            terms.add(new Term(0, System.nanoTime(), System.nanoTime()));
            String ids = IntStream.range(0, ACCOUNTS)
                    .mapToObj(i -> ".addV().property(id, " + i + ").property('balance', " + OPENING_BALANCE + ")")
                    .collect(Collectors.joining());
            assertThat(http(0).ask("g" + ids).results()).hasSize(1);
            IntStream.range(1, COPIES).parallel().forEach(copy -> start(copy, "--replica"));
            List<Future<?>> clients = new ArrayList<>();
            for (int i = 0; i < COPIES * CLIENTS_PER_COPY; i++) {
                int copy = i % COPIES;
                Random own = new Random(random.nextLong());
                clients.add(threads.submit(() -> repeat(() -> transfer(copy, own))));
            }
            IntStream.range(0, COPIES).forEach(copy -> clients.add(threads.submit(() -> repeat(() -> read(copy)))));

            List<Fault> faults = new ArrayList<>();
            IntStream.range(0, Integer.getInteger("tva.rounds", 1))
                    .forEach(round -> faults.addAll(List.of(Fault.values())));
            Collections.shuffle(faults, random);
            for (Fault fault : faults) {
                awaitTransfers(clients);
                Thread.sleep(random.nextInt(100));
                strike(fault);
            }
            awaitTransfers(clients);
            done = true;
            for (Future<?> client : clients) {
                client.get();
            }
            stopOnceLevel();
        } finally {
            done = true;
            threads.shutdownNow();
            IntStream.range(0, COPIES)
                    .mapToObj(servers::get)
                    .filter(Objects::nonNull)
                    .forEach(Server::close);
        }
        checkOneWriterAtATime();
        checkStores();
        System.out.printf(
                "%d transfers acknowledged, %d refused, of %d%n", acknowledged.size(), refused.size(), transfers.get());
    }

    private void strike(Fault fault) {
        int old = writer;
        int replica = (writer + 1 + random.nextInt(COPIES - 1)) % COPIES;
        switch (fault) {
            case KILL_THE_WRITER_AND_RESTART_IT -> {
                servers.get(old).kill();
                start(old, "");
                assertThat(roleOf(old)).isEqualTo("writer");
            }
            case KILL_THE_WRITER_AND_PROMOTE -> {
                servers.get(old).kill();
                promote(replica);
                start(old, "");
                assertThat(roleOf(old)).isEqualTo("replica");
            }
            case KILL_A_REPLICA -> {
                servers.get(replica).kill();
                start(replica, "--replica");
            }
            case KILL_THE_BROKER -> killTheBroker(replica);
            case FREEZE_THE_WRITER_AND_PROMOTE -> {
                shell.run("kill -STOP " + servers.get(old).pid()).succeeds();
                promote(replica);
                int before = acknowledged.size();
                Server.await(() -> acknowledged.size() > before);
                shell.run("kill -CONT " + servers.get(old).pid()).succeeds();
                Server.await(() -> roleOf(old).equals("replica"));
            }
        }
    }

    private void killTheBroker(int replica) {
        broker.kill();
        try {
            Server.await(() -> http(writer).get("/health").status() == 503);
            http(writer)
                    .ask("g.addV()")
                    .failsWith(500, "refuses writes", "Kafka at " + broker.address + " did not answer within 10 s");
            for (int copy = 0; copy < COPIES; copy++) {
                assertThat(http(copy).ask("g.V().count()").results()).containsExactly((long) ACCOUNTS);
            }
            assertThat(http(replica).get("/health").status()).isEqualTo(200);
            assertThat(http(replica).metric("tva_graph_lag_seconds")).isPositive();
            assertThat(http(replica).metric("tva_graph_replica")).isEqualTo(1);
        } finally {
            broker.start();
        }
        Server.await(() -> http(writer).get("/health").status() == 200);
    }

    private void promote(int copy) {
        long asked = System.nanoTime();
        assertThat(shell.run("tva promote copy" + copy).succeeds().out()).contains("is now the writer");
        terms.add(new Term(copy, asked, System.nanoTime()));
        writer = copy;
    }

    private void start(int copy, String flags) {
        servers.set(
                copy,
                new Server(
                        shell,
                        "exec tva serve copy%d --kafka %s --topic %s %s"
                                .formatted(copy, broker.address, topic, flags)));
    }

    private Http http(int copy) {
        return Http.to(servers.get(copy));
    }

    private String roleOf(int copy) {
        return http(copy).get("/health").json().path("role").asText();
    }

    private void awaitTransfers(List<Future<?>> clients) {
        int wanted = acknowledged.size() + TRANSFERS_BETWEEN_FAULTS;
        Server.await(() -> {
            for (Future<?> client : clients) {
                if (client.isDone()) {
                    client.get();
                }
            }
            return acknowledged.size() >= wanted;
        });
    }

    /** The request returns whether to go on at once. */
    private Void repeat(BooleanSupplier request) throws InterruptedException {
        while (!done) {
            try {
                Thread.sleep(request.getAsBoolean() ? 10 : 200);
            } catch (AssertionError e) {
                if (!(e.getCause() instanceof IOException)) {
                    throw e;
                }
                Thread.sleep(200);
            }
        }
        return null;
    }

    private boolean transfer(int copy, Random own) {
        String id = "t" + transfers.incrementAndGet();
        int from = own.nextInt(ACCOUNTS);
        int to = own.nextInt(ACCOUNTS);
        int amount = 1 + own.nextInt(50);
        long sent = System.nanoTime();
        Http.Answer answer = http(copy)
                .ask("g" + TransfersTest.add(from, -amount) + TransfersTest.add(to, amount)
                        + ".addE('transfer').from(V(%d)).property(id, '%s')".formatted(from, id));
        if (answer.status() == 200) {
            acknowledged.put(id, new Acknowledged(copy, sent, System.nanoTime()));
        } else if (!answer.body().contains("may have been stored")) {
            refused.add(id);
        }
        return answer.status() == 200;
    }

    /** All copies go through the same states, so one number of transfers must always mean the same transfers. */
    private boolean read(int copy) {
        Set<Object> ids = Set.copyOf(
                (List<?>) http(copy).ask("g.E().id().fold()").results().get(0));
        assertThat(seen.computeIfAbsent(ids.size(), size -> ids)).isEqualTo(ids);
        return false;
    }

    private void stopOnceLevel() {
        // This commit comes after any whose client has given up.
        assertThat(http(writer).ask("g.V(0).property('last', true)").results()).hasSize(1);
        Object version = http(writer)
                .ask("g.call('tva.status').select('version')")
                .results()
                .get(0);
        for (int copy = 0; copy < COPIES; copy++) {
            Http http = http(copy);
            Server.await(() -> http.ask("g.with('minVersion', " + version + ").V().count()")
                            .status()
                    == 200);
        }
        IntStream.range(0, COPIES).forEach(copy -> servers.get(copy).stop().succeeds());
    }

    /** A request may be acknowledged only if it was under way at some time in its copy's term. */
    private void checkOneWriterAtATime() {
        acknowledged.forEach((id, transfer) -> assertThat(IntStream.range(0, terms.size()))
                .as("the term of %s", id)
                .anyMatch(i -> terms.get(i).copy() == transfer.copy()
                        && transfer.answered() - terms.get(i).asked() > 0
                        && (i + 1 == terms.size()
                                || transfer.sent() - terms.get(i + 1).begun() < 0)));
    }

    private void checkStores() throws IOException {
        for (int copy = 0; copy < COPIES; copy++) {
            try (TvaGraph graph = TvaGraph.open(shell.folder().resolve("copy" + copy))) {
                Path history = shell.folder().resolve(copy + ".jsonl");
                TvaExport.of(graph).history().to(history);
                assertThat(history).hasSameTextualContentAs(shell.folder().resolve("0.jsonl"));
                TvaTraversalSource g = graph.traversal();
                assertThat(g.E().id().toSet())
                        .containsAll(acknowledged.keySet())
                        .doesNotContainAnyElementsOf(refused);
                long last = graph.store().snapshot().version();
                for (long version = 1; version <= last; version++) {
                    assertThat(g.asOfVersion(version)
                                    .V()
                                    .values("balance")
                                    .sum()
                                    .next()
                                    .intValue())
                            .isEqualTo(ACCOUNTS * OPENING_BALANCE);
                }
                // Version 1 has the accounts, and each later one a transfer.
                seen.forEach((count, ids) ->
                        assertThat(g.asOfVersion(count + 1).E().id().toSet()).isEqualTo(ids));
            }
        }
        assertThat(seen).hasSizeGreaterThan(Fault.values().length);
    }
}
