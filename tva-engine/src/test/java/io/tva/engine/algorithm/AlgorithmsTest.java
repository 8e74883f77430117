package io.tva.engine.algorithm;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.log.SyncMode;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against plain loops over a list of edges. A vertex's id is its handle. */
class AlgorithmsTest {
    private record Link(int from, int to, String label, int weight) {
        Link reversed() {
            return new Link(to, from, label, weight);
        }
    }

    private Store store = Store.open(StoreOptions.inMemory());
    private final TreeSet<Integer> vertices = new TreeSet<>();
    private final List<Link> links = new ArrayList<>();

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "8, 12", "70, 90", "300, 2000", "9000, 7000", "9000, 40000"})
    void agreeWithPlainLoopsInATransactionAndOnAPastVersionBesideAWriter(int size, int edges) {
        Transaction tx = store.begin();
        write(tx, size, edges);
        check(Scope.of(tx.present(), tx.present().version()).onOneThread(), links);
        long version = tx.commit();

        AtomicBoolean done = new AtomicBoolean();
        dropAndLink(1);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(
                () -> vertices.stream().limit(500).takeWhile(v -> !done.get()).forEach(this::dropAndLink),
                task -> new Thread(task).start());
        Scope past = Scope.of(store.snapshot(), version);
        check(past, links);
        check(past.following(Direction.IN), links.stream().map(Link::reversed).toList());
        check(
                past.following(Direction.values()).withLabels(List.of("a", "a", "unknown")),
                bothWays(links.stream().filter(link -> link.label.equals("a")).toList()));
        check(past.withLabels(List.of("unknown")), List.of());
        done.set(true);
        writer.join();
    }

    @ParameterizedTest
    @CsvSource({"POINTER", "FULL"})
    void agreeInTheOtherStorageModes(StorageMode mode, @TempDir Path directory) {
        store.close();
        store = Store.open(StoreOptions.at(directory).withMode(mode).withSync(SyncMode.INTERVAL));
        agreeWithPlainLoopsInATransactionAndOnAPastVersionBesideAWriter(9000, 7000);
    }

    @Test
    void stopWhenInterrupted() {
        Transaction tx = store.begin();
        write(tx, 50, 200);
        long version = tx.commit();
        Scope scope = Scope.of(store.snapshot(), version);
        for (Runnable algorithm : List.<Runnable>of(
                () -> read(Bfs.hops(scope, 0)),
                () -> read(Sssp.distances(scope, 0, "w")),
                () -> read(Wcc.components(scope)))) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(algorithm::run).isInstanceOf(ScanInterruptedException.class);
        }
        Thread caller = Thread.currentThread();
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(caller::interrupt);
        assertThatThrownBy(() -> PageRank.ranks(scope, 0.85, Integer.MAX_VALUE))
                .isInstanceOf(ScanInterruptedException.class);
    }

    private void write(Transaction tx, int size, int edges) {
        Random random = new Random(size + edges);
        for (int vertex = 0; vertex < size; vertex++) {
            vertices.add(tx.addVertex((long) vertex, "v"));
        }
        for (int i = 0; i < edges; i++) {
            int from = i % 500 == 0 ? 0 : random.nextInt(size);
            Link link = new Link(from, random.nextInt(size), i % 3 == 0 ? "b" : "a", random.nextInt(9));
            tx.setProperty(EDGE, tx.addEdge(null, link.label, link.from, link.to), "w", link.weight);
            links.add(link);
        }
    }

    private void dropAndLink(int vertex) {
        Transaction tx = store.begin();
        if (vertex > 0 && tx.find(VERTEX, vertex) >= 0) {
            tx.drop(VERTEX, tx.find(VERTEX, vertex));
        }
        tx.addEdge(null, "a", 0, tx.addVertex(null, "v"));
        tx.commit();
    }

    private void check(Scope scope, List<Link> followed) {
        assertThat(read(Bfs.hops(scope, 0))).isEqualTo(relax(Map.of(0, 0.0), followed, link -> 1));
        assertThat(read(Sssp.distances(scope, 0, "w"))).isEqualTo(relax(Map.of(0, 0.0), followed, Link::weight));
        Map<Integer, Double> own = new HashMap<>();
        vertices.forEach(vertex -> own.put(vertex, (double) vertex));
        assertThat(read(Wcc.components(scope))).isEqualTo(relax(own, bothWays(followed), link -> 0));
        Map<Integer, Double> ranks = read(PageRank.ranks(scope, 0.7, 4));
        double[] expected = ranks(followed);
        assertThat(ranks).hasSize(expected.length);
        ranks.forEach((vertex, rank) -> assertThat(rank).isCloseTo(expected[vertex], within(1e-12)));
    }

    private double[] ranks(List<Link> followed) {
        int size = vertices.size();
        int[] degrees = new int[size];
        followed.forEach(link -> degrees[link.from]++);
        double[] ranks = new double[size];
        Arrays.fill(ranks, 1.0 / size);
        for (int round = 0; round < 4; round++) {
            double[] old = ranks.clone();
            double stranded = vertices.stream()
                    .mapToDouble(vertex -> degrees[vertex] == 0 ? old[vertex] : 0)
                    .sum();
            Arrays.fill(ranks, 0.3 / size + 0.7 * stranded / size);
            followed.forEach(link -> ranks[link.to] += 0.7 * old[link.from] / degrees[link.from]);
        }
        return ranks;
    }

    private static Map<Integer, Double> relax(
            Map<Integer, Double> start, List<Link> followed, ToDoubleFunction<Link> cost) {
        Map<Integer, Double> best = new HashMap<>(start);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Link link : followed) {
                double total = best.getOrDefault(link.from, Double.POSITIVE_INFINITY) + cost.applyAsDouble(link);
                if (total < best.getOrDefault(link.to, Double.POSITIVE_INFINITY)) {
                    best.put(link.to, total);
                    changed = true;
                }
            }
        }
        return best;
    }

    private static List<Link> bothWays(List<Link> oneWay) {
        List<Link> both = new ArrayList<>(oneWay);
        oneWay.forEach(link -> both.add(link.reversed()));
        return both;
    }

    private static Map<Integer, Double> read(VertexValues values) {
        Map<Integer, Double> all = new HashMap<>();
        while (values.next()) {
            assertThat(all.put(values.vertex(), values.value())).isNull();
        }
        assertThat(values.next()).isFalse();
        return all;
    }
}
