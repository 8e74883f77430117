package io.tva.bench.soak;

import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;

/** The soak's graph, and a ledger of the transfers that the server has acknowledged, to check the store against. */
final class Bank {
    static final int ACCOUNTS = 2_000;
    static final int PAYEES = 10;
    static final long OPENING_BALANCE = 1_000;

    private final Map<String, Transfer> acknowledged = new ConcurrentHashMap<>();

    /** It moves one unit, and leaves a vertex with its id as a receipt. */
    record Transfer(String id, long from, long to) {
        static Transfer draw(Random random) {
            long from = random.nextInt(ACCOUNTS);
            return new Transfer(
                    UUID.randomUUID().toString(), from, (from + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS);
        }

        List<String> steps() {
            return List.of(add(from, -1), add(to, 1), ".addV('receipt').property(id, '" + id + "')");
        }

        private static String add(long account, int amount) {
            return ".V(" + account + "L).property('balance', union(values('balance'), constant(" + amount
                    + "L)).sum())";
        }
    }

    /** The accounts open in 2020 with nothing, and get their money in 2021, so that a purge has something to drop. */
    static void create(Path store) {
        try (TvaGraph graph = TvaGraph.open(store)) {
            GraphTraversalSource g = graph.traversal().with("commitTime", "2020-01-01");
            for (long account = 0; account < ACCOUNTS; account++) {
                g.addV("account")
                        .property(T.id, account)
                        .property("balance", 0L)
                        .iterate();
            }
            for (long account = 0; account < ACCOUNTS; account++) {
                for (long payee : payeesOf(account)) {
                    g.V(account).addE("pays").to(__.V(payee)).iterate();
                }
            }
            graph.tx().commit();
            graph.traversal()
                    .with("commitTime", "2021-01-01")
                    .V()
                    .property("balance", OPENING_BALANCE)
                    .iterate();
            graph.tx().commit();
        }
    }

    static List<Long> payeesOf(long account) {
        return LongStream.rangeClosed(1, PAYEES)
                .map(step -> (account + step * step) % ACCOUNTS)
                .sorted()
                .boxed()
                .toList();
    }

    void acknowledge(Transfer transfer) {
        acknowledged.put(transfer.id(), transfer);
    }

    int transfers() {
        return acknowledged.size();
    }

    /** Requires the store to hold every acknowledged transfer whole, and no other. */
    void audit(GraphTraversalSource g) {
        Soak.require("The receipts", g.V().hasLabel("receipt").id().toSet(), acknowledged.keySet());
        long[] balances = new long[ACCOUNTS];
        Arrays.fill(balances, OPENING_BALANCE);
        for (Transfer transfer : acknowledged.values()) {
            balances[(int) transfer.from()]--;
            balances[(int) transfer.to()]++;
        }
        for (int account = 0; account < ACCOUNTS; account++) {
            Soak.require(
                    "The balance of " + account,
                    g.V((long) account).values("balance").next(),
                    balances[account]);
        }
    }
}
