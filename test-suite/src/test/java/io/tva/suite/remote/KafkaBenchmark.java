package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;

/** Prints the figures of docs/replication.md. It is no test, and runs only when it is named. */
class KafkaBenchmark {
    private static final int MANY = 32;
    private static final int ROUNDS = 5;
    private static final long ROUND = TimeUnit.MILLISECONDS.toNanos(1500);

    /** A transaction that begins before the broker has finished the last one is held back for long, so a pause can pay. */
    private static final int[] BARE_PAUSES_MICROS = {0, 300, 1000};

    /** About what one of the commits takes in the topic. */
    private static final byte[] RECORD = new byte[40];

    private final Broker broker = Broker.shared("");
    private final Path root = Shell.inNewFolder().folder();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger ids = new AtomicInteger();

    @Test
    void measure() throws Exception {
        try (KafkaProducer<byte[], byte[]> bare = new KafkaProducer<>(
                        Map.<String, Object>of(
                                "bootstrap.servers",
                                broker.address,
                                "transactional.id",
                                "bare",
                                "linger.ms",
                                0,
                                "retry.backoff.ms",
                                5),
                        new ByteArraySerializer(),
                        new ByteArraySerializer());
                TvaGraph writer = open("writer", false)) {
            bare.initTransactions();
            double rate = 0;
            for (int writers : new int[] {MANY, 1, MANY}) {
                boolean isWarmUp = rate == 0;
                double[] ours = new double[ROUNDS];
                double[][] theirs = new double[BARE_PAUSES_MICROS.length][ROUNDS];
                for (int round = 0; round < ROUNDS; round++) {
                    for (int i = 0; i < theirs.length; i++) {
                        int pause = BARE_PAUSES_MICROS[i];
                        theirs[i][round] = writers * perSecond(1, () -> transact(bare, writers, pause));
                    }
                    ours[round] = perSecond(writers, () -> commit(writer));
                }
                rate = percentile(ours, 50);
                System.out.printf(
                        "%s%d writers: %.0f commits/s %s%n", isWarmUp ? "(warm-up) " : "", writers, rate, range(ours));
                for (int i = 0; i < theirs.length; i++) {
                    double other = percentile(theirs[i], 50);
                    System.out.printf(
                            "  bare, pausing %d us: %.0f commits/s %s, %.2fx%n",
                            BARE_PAUSES_MICROS[i], other, range(theirs[i]), rate / other);
                }
            }
            try (TvaGraph replica = open("replica", true)) {
                measureLag(writer, replica, rate / 2, ROUND, "(warm-up) ");
                measureLag(writer, replica, rate / 2, ROUNDS * ROUND, "");
            }
        } finally {
            threads.shutdownNow();
        }
        measurePromotion();
    }

    private TvaGraph open(String name, boolean replica) {
        return TvaGraph.open(new MapConfiguration(broker.keys(root.resolve(name), "benchmark", replica)));
    }

    private static void transact(KafkaProducer<byte[], byte[]> producer, int records, int pauseMicros) {
        producer.beginTransaction();
        for (int i = 0; i < records; i++) {
            var unused = producer.send(new ProducerRecord<>("bare", RECORD));
        }
        producer.commitTransaction();
        LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(pauseMicros));
    }

    private int commit(TvaGraph graph) {
        int id = ids.getAndIncrement();
        graph.traversal()
                .addV("account")
                .property(T.id, id)
                .property("balance", 100)
                .iterate();
        graph.tx().commit();
        return id;
    }

    private double perSecond(int threadCount, Runnable operation) throws Exception {
        long began = System.nanoTime();
        Callable<Integer> loop = () -> {
            int count = 0;
            for (; System.nanoTime() - began < ROUND; count++) {
                operation.run();
            }
            return count;
        };
        long total = 0;
        for (Future<Integer> each : threads.invokeAll(Collections.nCopies(threadCount, loop))) {
            total += each.get();
        }
        return total * 1e9 / (System.nanoTime() - began);
    }

    /** From each commit's acknowledgement until a query on the replica finds its vertex. */
    private void measureLag(TvaGraph writer, TvaGraph replica, double rate, long duration, String prefix)
            throws Exception {
        int count = (int) (rate * duration / 1e9);
        int firstId = ids.get();
        long firstVersion = writer.store().snapshot().version() + 1;
        AtomicLongArray acknowledged = new AtomicLongArray(count);
        long[] visible = new long[count];
        CompletableFuture<?> watcher = CompletableFuture.runAsync(
                () -> {
                    for (int i = 0; i < count; i++) {
                        replica.traversal()
                                .with("minVersion", firstVersion + i)
                                .V()
                                .limit(1)
                                .iterate();
                        visible[i] = System.nanoTime();
                    }
                },
                threads);
        long began = System.nanoTime();
        AtomicInteger turns = new AtomicInteger();
        Callable<Integer> loop = () -> {
            for (int turn; (turn = turns.getAndIncrement()) < count; ) {
                LockSupport.parkNanos(began + (long) (turn * 1e9 / rate) - System.nanoTime());
                acknowledged.set(commit(writer) - firstId, System.nanoTime());
            }
            return 0;
        };
        for (Future<Integer> each : threads.invokeAll(Collections.nCopies(MANY, loop))) {
            each.get();
        }
        double achieved = count * 1e9 / (System.nanoTime() - began);
        watcher.join();
        double[] lags = IntStream.range(0, count)
                .mapToDouble(i -> {
                    long version = (Long)
                            writer.traversal().V(firstId + i).values("~version").next();
                    return Math.max(0, visible[(int) (version - firstVersion)] - acknowledged.get(i)) / 1e6;
                })
                .toArray();
        writer.tx().close();
        System.out.printf(
                "%slag at %.0f commits/s: p50 %.1f ms, p99 %.1f ms, most %.1f ms%n",
                prefix, achieved, percentile(lags, 50), percentile(lags, 99), percentile(lags, 100));
    }

    /** From starting the command until a write over HTTP is acknowledged. The old writer has been killed. */
    private void measurePromotion() {
        Shell shell = new Shell(root);
        String serve = "exec tva serve %s --kafka " + broker.address + " --topic benchmark";
        List<String> names = List.of("writer", "replica");
        Server writer = new Server(shell, serve.formatted(names.get(0)));
        double[] seconds = new double[3];
        for (int round = 0; round < seconds.length; round++) {
            String name = names.get((round + 1) % 2);
            Server replica = new Server(shell, serve.formatted(name));
            writer.kill();
            long began = System.nanoTime();
            shell.run("tva promote " + name).succeeds();
            assertThat(Http.to(replica).ask("g.addV()").results()).hasSize(1);
            seconds[round] = (System.nanoTime() - began) / 1e9;
            writer = replica;
        }
        writer.close();
        System.out.printf("promote to first write: %.1f s %s%n", percentile(seconds, 50), Arrays.toString(seconds));
    }

    private static double percentile(double[] values, int percent) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted[Math.max(0, (int) Math.ceil(sorted.length * percent / 100.0) - 1)];
    }

    private static String range(double[] values) {
        return "(%.0f to %.0f)".formatted(percentile(values, 0), percentile(values, 100));
    }
}
