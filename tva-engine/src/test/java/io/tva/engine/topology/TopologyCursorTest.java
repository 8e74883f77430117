package io.tva.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.model.BatchCheck;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Tuning;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TopologyCursorTest {
    @Property(seed = "1", tries = 200)
    void neighboursComeInBulkWhateverTheGapsBetweenThem(@ForAll long seed) {
        Random random = new Random(seed);
        int degree = 1 + random.nextInt(200);
        int oneIn = 1 + random.nextInt(40);
        IntArrayList expected = new IntArrayList();
        IntArrayList found = new IntArrayList();
        try (Topology topology = new Topology(Kernels.select(true), Tuning.DEFAULT, new ReentrantLock())) {
            IntStream.range(0, degree).forEach(edge -> topology.add(edge, 0, 0, edge + 1, 1));
            for (int edge = 0; edge < degree; edge++) {
                if (random.nextInt(oneIn) == 0) {
                    topology.end(edge, 0, 0, edge + 1, 1, 2);
                } else {
                    expected.add(edge + 1);
                }
            }
            topology.flush();
            AdjacencyCursor cursor = topology.cursor(2);
            cursor.open(0, Direction.OUT, 0, 2, 3);
            int[] batch = new int[1 + random.nextInt(128)];
            for (int count = batch.length; count == batch.length; ) {
                count = cursor.fill(true, batch, 0, batch.length);
                found.addElements(found.size(), batch, 0, count);
            }
        }
        assertThat(found.toIntArray()).isEqualTo(expected.toIntArray());
    }

    /** A few vertices with lists of very different lengths, of which the longest may be hopscotch tables. */
    @Property(seed = "2", tries = 30)
    void edgesAreFoundByTheirEndsFromEitherSide(@ForAll long seed) {
        Random random = new Random(seed);
        Tuning tuning = new Tuning(random.nextBoolean() ? 300 : 5000, 5000, 16, 64, true);
        ReentrantLock latch = new ReentrantLock();
        // Each is the vertex left, the vertex reached, the start and the end.
        List<int[]> edges = new ArrayList<>();
        try (Topology topology = new Topology(Kernels.select(random.nextBoolean()), tuning, latch)) {
            for (int version = 1; version <= 1500; version++) {
                int[] edge = {
                    random.nextInt(1 + random.nextInt(6)), random.nextInt(1 + random.nextInt(40)), version, 9999
                };
                int older = random.nextInt(4 * version);
                latch.lock();
                try {
                    if (older < edges.size() && edges.get(older)[3] > version) {
                        int[] ended = edges.get(older);
                        ended[3] = version;
                        topology.end(older, 0, ended[0], ended[1], ended[2], version);
                    }
                    topology.add(edges.size(), 0, edge[0], edge[1], version);
                    topology.flush();
                } finally {
                    latch.unlock();
                }
                edges.add(edge);
            }
            topology.hotVertices();
            AdjacencyCursor cursor = topology.cursor(1500);
            for (int probe = 0; probe < 100; probe++) {
                int side = random.nextInt(2);
                int vertex = random.nextInt(6);
                int neighbour = probe % 10 == 0 ? Elements.NONE : random.nextInt(42);
                int from = 1 + random.nextInt(1500);
                int to = from + 1 + random.nextInt(2) * random.nextInt(100);
                int firstEdge = random.nextInt(2) * random.nextInt(1500);
                int label = random.nextBoolean() ? 0 : Names.ANY;
                cursor.skipEdgesBelow(firstEdge);
                Runnable open = () -> cursor.openTowards(
                        vertex, neighbour, side == 0 ? Direction.OUT : Direction.IN, label, from, to);
                IntArrayList found = new IntArrayList();
                for (open.run(); cursor.next(); ) {
                    found.add(cursor.edge());
                    assertThat(cursor.neighbour()).isEqualTo(edges.get(cursor.edge())[1 - side]);
                    assertThat(cursor.start()).isEqualTo(edges.get(cursor.edge())[2]);
                }
                assertThat(found.intStream().sorted().toArray())
                        .isEqualTo(IntStream.range(firstEdge, edges.size())
                                .filter(i ->
                                        edges.get(i)[side] == vertex && edges.get(i)[2] < to && edges.get(i)[3] > from)
                                .filter(i -> neighbour == Elements.NONE || edges.get(i)[1 - side] == neighbour)
                                .toArray());
                BatchCheck.adjacency(cursor, open, random);
            }
        }
    }
}
