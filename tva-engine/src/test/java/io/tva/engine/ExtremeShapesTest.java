package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shapes that defeat the paper's algorithms. Their cost is measured in the benchmarks; here they must be right. */
class ExtremeShapesTest {
    private Store store;

    /** Divides the sizes. */
    int reduction() {
        return 1;
    }

    StoreOptions options(Path directory) {
        return StoreOptions.inMemory();
    }

    void expectHot(int vertices) {
        assertThat(store.stats().hotVertices()).isEqualTo(vertices);
    }

    @BeforeEach
    void twoVertices(@TempDir Path directory) {
        store = Store.open(options(directory));
        write(tx -> {
            tx.addVertex(0, "v");
            tx.addVertex(1, "v");
        });
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void oneEdgeWithAHundredThousandVersionsAloneAndBesideAParallelOne() {
        long second = 60_000 / reduction();
        write(tx -> tx.addEdge(null, "e", 0, 1));
        for (long version = 3; version <= 100_000 / reduction() + 2; version++) {
            long value = version;
            write(tx -> {
                tx.setProperty(ElementKind.EDGE, 0, "n", value);
                if (value == second) {
                    tx.addEdge(null, "e", 0, 1);
                }
            });
            if (version == second - 1) {
                checkEdgeVersions(second);
            }
        }
        checkEdgeVersions(second);
    }

    private void checkEdgeVersions(long second) {
        expectHot(2);
        Snapshot snapshot = store.snapshot();
        AdjacencyCursor cursor = snapshot.adjacency();
        for (long version = 3; version <= snapshot.version(); version += 3) {
            List<Long> starts = new ArrayList<>();
            for (cursor.open(1, Direction.IN, Names.ANY, version, version + 1); cursor.next(); ) {
                starts.add(cursor.start());
            }
            starts.sort(null);
            assertThat(starts).isEqualTo(version < second ? List.of(version) : List.of(second, version));
            assertThat(snapshot.edges().property(0, snapshot.names().find("n"), version))
                    .isEqualTo(version);
        }
    }

    @Test
    void aHundredThousandParallelEdgesAddedAndThenDropped() {
        int count = 100_000 / reduction();
        IntStream.range(0, count).forEach(i -> write(tx -> tx.addEdge(null, "e", 0, 1)));
        expectHot(2);
        IntStream.range(0, count).forEach(i -> write(tx -> tx.drop(ElementKind.EDGE, (int) (i * 7919L % count))));

        AdjacencyCursor cursor = store.snapshot().adjacency();
        for (long version = 1; version <= 2L * count + 1; version += 500) {
            cursor.openTowards(0, 1, Direction.OUT, Names.ANY, version, version + 1);
            assertThat(cursor.count()).isEqualTo(count - Math.abs(version - 1 - count));
        }
    }

    @Test
    void aHubWithAMillionNeighbours() {
        int count = 1_000_000 / reduction();
        for (int batch = 0; batch < 100; batch++) {
            write(tx ->
                    IntStream.range(0, count / 100).forEach(i -> tx.addEdge(null, "e", 0, tx.addVertex(null, "v"))));
        }
        expectHot(1);
        write(tx -> tx.drop(ElementKind.VERTEX, 0));

        AdjacencyCursor cursor = store.snapshot().adjacency();
        BitSet seen = new BitSet();
        for (cursor.open(0, Direction.OUT, Names.ANY, 101, 102); cursor.next(); ) {
            seen.flip(cursor.neighbour());
        }
        assertThat(seen.cardinality()).isEqualTo(count);
        for (int neighbour = 2; neighbour < count + 2; neighbour += 13) {
            cursor.openTowards(0, neighbour, Direction.OUT, Names.ANY, 51, 52);
            assertThat(cursor.next() ? cursor.edge() : -1).isEqualTo(neighbour < count / 2 + 2 ? neighbour - 2 : -1);
        }
        cursor.open(0, Direction.OUT, Names.ANY, 102, 103);
        assertThat(cursor.count()).isZero();
    }

    @Test
    void oneVertexWithTwentyThousandKeys() {
        write(tx -> IntStream.range(0, 20_000).forEach(i -> tx.setProperty(ElementKind.VERTEX, 0, "k" + i, i)));
        write(tx -> tx.removeProperty(ElementKind.VERTEX, 0, "k19999"));

        long[] sums = new long[2];
        store.snapshot().vertices().properties(0, 2, (key, value) -> sums[0] += (Integer) value);
        store.snapshot().vertices().properties(0, 3, (key, value) -> sums[1] += (Integer) value);
        assertThat(sums).containsExactly(19_999L * 10_000, 19_999L * 9_999);
    }

    private void write(Consumer<Transaction> work) {
        Transaction tx = store.begin();
        work.accept(tx);
        tx.commit();
    }
}
