package io.tva.bench.soak;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.Result;

/** Thirty clients, on both protocols: writers, readers, clients that never read, and clients that ask for too much. */
final class Crowd implements AutoCloseable {
    private static final String ACCOUNTS = ".V().hasLabel('account')";
    private static final String TOTAL = "g" + ACCOUNTS + ".values('balance').sum()";
    private static final String ENDLESS = "g" + ACCOUNTS + ".repeat(out('pays')).times(7).path().by(id)";

    /** Its answer is some megabytes, which is more than the sockets hold. */
    private static final String LARGE = ENDLESS + ".limit(20000)";

    private static final long PAUSE_MILLIS = 100;
    private static final long STALL_MILLIS = 5_000;
    private static final long MILLIS_BETWEEN_OVERSIZED = 2_000;

    final AtomicInteger oversized = new AtomicInteger();
    final AtomicInteger conflicts = new AtomicInteger();

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> clients = new ArrayList<>();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Cluster cluster;
    private final Bank bank;

    private interface Route {
        List<?> ask(String script) throws Exception;
    }

    private interface Act {
        void run(Random random) throws Exception;
    }

    private interface Transaction {
        void run(List<String> steps) throws Exception;
    }

    Crowd(int port, Bank bank) {
        this.bank = bank;
        Endpoint endpoint = new Endpoint(port);
        cluster = Cluster.build("127.0.0.1").port(port).create();
        Client client = cluster.connect();
        for (Route route : List.<Route>of(script -> ask(client, script), endpoint::post)) {
            start(5, PAUSE_MILLIS, random -> transfer(random, steps -> route.ask("g" + String.join("", steps))));
            start(
                    3,
                    PAUSE_MILLIS,
                    random ->
                            Soak.require("The total", route.ask(TOTAL), List.of(Bank.ACCOUNTS * Bank.OPENING_BALANCE)));
            start(1, MILLIS_BETWEEN_OVERSIZED, random -> askTooMuch(route));
        }
        for (int i = 0; i < 4; i++) {
            Client session = cluster.connect(UUID.randomUUID().toString());
            start(
                    1,
                    PAUSE_MILLIS,
                    random -> transfer(random, steps -> {
                        for (String step : steps) {
                            ask(session, "g" + step);
                        }
                        ask(session, "g.tx().commit()");
                    }));
        }
        start(6, 0, random -> stall(endpoint.sendAndNeverRead(ENDLESS)));
        start(2, 0, random -> stall(endpoint.postAndNeverRead(LARGE)));
    }

    int size() {
        return clients.size();
    }

    private static List<?> ask(Client client, String script) {
        return client.submit(script).all().join().stream()
                .map(Result::getObject)
                .toList();
    }

    private void start(int count, long pauseMillis, Act act) {
        for (int i = 0; i < count; i++) {
            Random random = new Random(clients.size());
            clients.add(threads.submit(() -> {
                do {
                    act.run(random);
                } while (!stop.await(pauseMillis, TimeUnit.MILLISECONDS));
                return null;
            }));
        }
    }

    /** A conflict is the only failure that a writer may meet. */
    private void transfer(Random random, Transaction transaction) throws Exception {
        Bank.Transfer transfer = Bank.Transfer.draw(random);
        try {
            transaction.run(transfer.steps());
            bank.acknowledge(transfer);
        } catch (CompletionException | Endpoint.FailedException e) {
            if (!ExceptionUtils.getRootCauseMessage(e).contains("Transaction conflict")) {
                throw e;
            }
            conflicts.incrementAndGet();
        }
    }

    private void askTooMuch(Route route) throws Exception {
        try {
            route.ask(ENDLESS + ".fold()");
        } catch (CompletionException | Endpoint.FailedException e) {
            if (!ExceptionUtils.getRootCauseMessage(e).contains("memory")) {
                throw e;
            }
            oversized.incrementAndGet();
            return;
        }
        throw new IllegalStateException("An oversized query was answered");
    }

    private void stall(Closeable connection) throws IOException, InterruptedException {
        try (connection) {
            var unused = stop.await(STALL_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** Lets each client finish its request, and throws what any of them met. */
    @Override
    public void close() throws ExecutionException, TimeoutException {
        stop.countDown();
        try {
            for (Future<?> client : clients) {
                client.get(2, TimeUnit.MINUTES);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            threads.shutdownNow();
            cluster.close();
        }
    }
}
