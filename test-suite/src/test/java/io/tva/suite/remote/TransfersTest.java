package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatus;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.junit.jupiter.api.Test;

/** 32 clients move money between accounts, while requests time out, connections drop and a backup is taken. */
class TransfersTest {
    private static final int CLIENTS = 32;
    private static final int ACCOUNTS = 48;
    private static final int OPENING_BALANCE = 1000;
    private static final int ROUNDS = System.getProperty("tva.soak") == null ? 8 : 160;

    private enum Way {
        ONE_REQUEST,
        SESSION,
        TIMEOUT_HALFWAY,
        DROP_HALFWAY,
        DROP_UNANSWERED
    }

    private final Shell shell = Shell.inNewFolder();
    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<String> unanswered = ConcurrentHashMap.newKeySet();

    @Test
    void theTotalIsTheSameAtEveryVersionOfTheStoreAndOfItsBackup() throws Exception {
        try (TvaGraph graph = TvaGraph.open(shell.folder().resolve("store"))) {
            IntStream.range(0, ACCOUNTS).forEach(account -> graph.addVertex(T.id, account, "balance", OPENING_BALANCE));
            graph.tx().commit();
        }
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        Set<String> beforeBackup;
        try (Server server = new Server(shell, "exec tva serve store")) {
            CountDownLatch backedUp = new CountDownLatch(1);
            List<Future<Void>> clients = IntStream.range(0, CLIENTS)
                    .mapToObj(client -> threads.submit(() -> work(server, client, backedUp)))
                    .toList();
            Server.await(
                    () -> acknowledged.size() >= CLIENTS / 2 || clients.stream().anyMatch(Future::isDone));
            beforeBackup = Set.copyOf(acknowledged);
            shell.run("tva backup store copy").succeeds();
            backedUp.countDown();
            for (Future<Void> client : clients) {
                client.get();
            }
            server.stop().succeeds();
        } finally {
            threads.shutdownNow();
        }
        assertThat(acknowledged).hasSizeGreaterThan(CLIENTS);
        assertThat(transfersIn("store")).containsAll(acknowledged);
        assertThat(transfersIn("copy")).containsAll(beforeBackup);
        System.out.println(acknowledged.size() + " transfers acknowledged, " + unanswered.size() + " unanswered");
    }

    private Void work(Server server, int number, CountDownLatch backedUp) throws Exception {
        Random random = new Random(Long.getLong("tva.seed", 1) * CLIENTS + number);
        for (int round = 0; round < ROUNDS; round++) {
            transfer(server, Way.values()[(number + round) % Way.values().length], number + "/" + round, random);
        }
        for (int round = ROUNDS; !backedUp.await(500, TimeUnit.MILLISECONDS); round++) {
            transfer(server, Way.ONE_REQUEST, number + "/" + round, random);
        }
        return null;
    }

    private void transfer(Server server, Way way, String id, Random random) throws Exception {
        int from = random.nextInt(ACCOUNTS);
        int to = random.nextInt(ACCOUNTS);
        int amount = 1 + random.nextInt(50);
        String debit = add(from, -amount);
        String credit = add(to, amount)
                + ".addE('transfer').from(V(%d)).property(id, '%s').property('amount', %d)".formatted(from, id, amount);
        try (DroppableClient client = new DroppableClient(server)) {
            switch (way) {
                case ONE_REQUEST -> settle(id, client.ask("g" + debit + credit, false));
                case SESSION -> {
                    succeeded(client.ask("g" + debit, true));
                    succeeded(client.ask("g" + credit, true));
                    settle(id, client.ask("g.tx().commit()", true));
                }
                case TIMEOUT_HALFWAY -> {
                    String endless = ".repeat(identity()).until(hasLabel('none'))";
                    assertThat(client.ask("g.with('evaluationTimeout', 60)" + debit + endless + credit, false)
                                    .getCode())
                            .isEqualTo(ResponseStatusCode.SERVER_ERROR_TIMEOUT);
                }
                case DROP_HALFWAY -> succeeded(client.ask("g" + debit, true));
                case DROP_UNANSWERED -> {
                    unanswered.add(id);
                    // The timeout may strike anywhere, the commit included.
                    client.send(
                            "g.with('evaluationTimeout', " + (1 + random.nextInt(300)) + ")" + debit + credit, false);
                }
            }
        }
    }

    static String add(int account, int amount) {
        return ".V(%d).property('balance', union(values('balance'), constant(%d)).sum())".formatted(account, amount);
    }

    private void settle(String id, ResponseStatus status) {
        if (status.getCode() != ResponseStatusCode.SERVER_ERROR_TEMPORARY) {
            succeeded(status);
            acknowledged.add(id);
        }
    }

    private static void succeeded(ResponseStatus status) {
        assertThat(status.getCode())
                .as(status.getMessage())
                .isIn(ResponseStatusCode.SUCCESS, ResponseStatusCode.NO_CONTENT);
    }

    /** Checks every version, and that the balances are those that the recorded transfers lead to. */
    private List<String> transfersIn(String store) {
        try (TvaGraph graph = TvaGraph.open(shell.folder().resolve(store))) {
            TvaTraversalSource g = graph.traversal();
            for (long version = 1; version <= graph.store().snapshot().version(); version++) {
                assertThat(g.asOfVersion(version)
                                .V()
                                .values("balance")
                                .sum()
                                .next()
                                .intValue())
                        .as("version %d", version)
                        .isEqualTo(ACCOUNTS * OPENING_BALANCE);
            }
            for (int account = 0; account < ACCOUNTS; account++) {
                int moved = sum(g.V(account).inE().values("amount"))
                        - sum(g.V(account).outE().values("amount"));
                assertThat(sum(g.V(account).values("balance"))).isEqualTo(OPENING_BALANCE + moved);
            }
            List<String> ids = g.E().id().toStream().map(String.class::cast).toList();
            assertThat(ids).allMatch(id -> acknowledged.contains(id) || unanswered.contains(id));
            return ids;
        }
    }

    private static int sum(Traversal<?, Number> numbers) {
        return numbers.toStream().mapToInt(Number::intValue).sum();
    }
}
