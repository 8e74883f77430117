package io.tva.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.model.Race;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Tuning;
import io.tva.engine.time.Versions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader finds exactly its snapshot's edges, whatever the writer or the migrator is doing to their list. */
@Tag("interleavings")
class EdgesPublicationTest {
    private static final Kernels KERNELS = Kernels.select(false);
    private static final Tuning SHORT_HOPS = new Tuning(2, 2, 2, 256, true);
    private static final int OPEN = Versions.NARROW_OPEN;
    private static final int LABEL = 0;

    /** With 1 edge the array is full and is replaced, and with 2 it has room. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSparseArraysSizeCoversOnlyWholeSlots(int edges) {
        Race.explore(this, () -> {
            VertexMap map = new VertexMap();
            IntStream.range(0, edges).forEach(edge -> append(map, LABEL, edge, 1));
            return new Race<>(
                    () -> append(map, LABEL, edges, 2),
                    () -> edgesAt(map, 1, Elements.NONE),
                    seen -> assertThat(seen).isEqualTo(upTo(edges)));
        });
    }

    @Test
    void anEndThatIsSetInPlaceAndANewLabelAreBeyondTheSnapshot() {
        Race.explore(this, () -> {
            VertexMap map = new VertexMap();
            append(map, 0, 0, 1);
            append(map, 2, 1, 1);
            return new Race<>(
                    () -> {
                        SparseArray.close((int[]) map.list(0, 0), 0, 1, 2);
                        append(map, 1, 2, 2);
                    },
                    () -> edgesAt(map, 1, Elements.NONE),
                    seen -> assertThat(seen).isEqualTo(upTo(2)));
        });
    }

    @Test
    void anInsertThatHopsWorksOnACopyOfItsBucket() {
        Hop hop = findHop();
        Race.explore(this, () -> {
            HopscotchTable table = table(SHORT_HOPS, hop.before);
            VertexMap map = mapOf(table);
            return new Race<>(
                    () -> table.add(hop.neighbour, hop.before.size(), 2, OPEN),
                    () -> edgesAt(map, 1, Elements.NONE),
                    seen -> assertThat(seen).isEqualTo(upTo(hop.before.size())));
        });
    }

    @Test
    void aSlotThatIsFilledInPlaceHidesNoEarlierVersionOfItsChain() {
        Race.explore(this, () -> {
            HopscotchTable table = table(Tuning.DEFAULT, List.of(7));
            VertexMap map = mapOf(table);
            return new Race<>(
                    () -> table.add(7, 1, 2, OPEN),
                    () -> List.of(edgesAt(map, 1, 7), edgesAt(map, 1, Elements.NONE)),
                    seen -> assertThat(seen).containsOnly(upTo(1)));
        });
    }

    @Test
    void aTableThatSplitsPublishesOnlyFullBuckets() {
        Race.explore(this, () -> {
            HopscotchTable table = table(new Tuning(2, 2, 16, 2, true), List.of(1, 2));
            VertexMap map = mapOf(table);
            return new Race<>(() -> table.add(3, 2, 2, OPEN), () -> edgesAt(map, 1, Elements.NONE), seen -> {
                assertThat(seen).isEqualTo(upTo(2));
                assertThat(table.buckets()).hasSize(2);
            });
        });
    }

    @Test
    void aChainSpillsOnACopyOfItsBucket() {
        Race.explore(this, () -> {
            HopscotchTable table = table(Tuning.DEFAULT, Collections.nCopies(Bucket.LONGEST_CHAIN, 7));
            VertexMap map = mapOf(table);
            assertThat(table.bucketOf(7).runs()).isEmpty();
            return new Race<>(() -> table.add(7, Bucket.LONGEST_CHAIN, 2, OPEN), () -> edgesAt(map, 1, 7), seen -> {
                assertThat(seen).isEqualTo(upTo(Bucket.LONGEST_CHAIN));
                assertThat(table.bucketOf(7).runs()).hasSize(1);
            });
        });
    }

    /** The reader's short cut for a run of one edge must not take a parallel edge for its next version. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSpillRunIsAppendedToOrReplacedWhole(boolean full) {
        Race.explore(this, () -> {
            HopscotchTable table = new HopscotchTable(KERNELS, Tuning.DEFAULT, LABEL);
            int versions = 0;
            while (!hasRun(table, full)) {
                if (versions > 0) {
                    table.close(7, 0, versions, versions + 1);
                }
                table.add(7, 0, ++versions, OPEN);
            }
            table.markPublished();
            VertexMap map = mapOf(table);
            int now = versions;
            return new Race<>(
                    () -> {
                        table.close(7, 0, now, now + 1);
                        table.add(7, 0, now + 1, OPEN);
                        table.add(7, 1, now + 1, OPEN);
                    },
                    () -> edgesAt(map, now, 7),
                    seen -> assertThat(seen).isEqualTo(upTo(1)));
        });
    }

    @Test
    void aMigrationPublishesOnlyAWholeTable() {
        Race.explore(this, () -> {
            VertexMap map = new VertexMap();
            IntStream.range(0, 2).forEach(edge -> append(map, LABEL, edge, 1));
            Migrator migrator = new Migrator(KERNELS, Tuning.DEFAULT, new ReentrantLock());
            return new Race<>(
                    () -> migrator.migrate(map, 0, LABEL),
                    () -> edgesAt(map, 1, Elements.NONE),
                    seen -> assertThat(seen).isEqualTo(upTo(2)));
        });
    }

    @Test
    void aMigrationLosesNothingThatIsCommittedMeanwhile() {
        Race.explore(this, () -> {
            VertexMap map = new VertexMap();
            append(map, LABEL, 0, 1);
            ReentrantLock latch = new ReentrantLock();
            Migrator migrator = new Migrator(KERNELS, Tuning.DEFAULT, latch);
            return new Race<>(() -> migrator.migrate(map, 0, LABEL), () -> replaceTheFirstEdge(map, latch), list -> {
                assertThat(map.list(0, LABEL)).isInstanceOf(HopscotchTable.class);
                assertThat(edgesAt(map, 1, Elements.NONE)).containsExactly(0);
                assertThat(edgesAt(map, 2, Elements.NONE)).containsExactly(1);
            });
        });
    }

    private static Object replaceTheFirstEdge(VertexMap map, ReentrantLock latch) {
        latch.lock();
        try {
            Object list = map.list(0, LABEL);
            if (list instanceof HopscotchTable table) {
                table.close(1, 0, 1, 2);
                table.add(2, 1, 2, OPEN);
            } else {
                SparseArray.close((int[]) list, 0, 1, 2);
                append(map, LABEL, 1, 2);
            }
            return list;
        } finally {
            latch.unlock();
        }
    }

    private record Hop(List<Integer> before, int neighbour) {}

    /** A few neighbours, and one more whose insert moves another's slot within a bucket of the same size. */
    private static Hop findHop() {
        Random random = new Random(1);
        for (int tries = 0; tries < 10_000; tries++) {
            List<Integer> before = random.ints(3, 1, 1000).boxed().toList();
            int neighbour = random.nextInt(1, 1000);
            HopscotchTable table = table(SHORT_HOPS, before);
            int[] old = table.bucketOf(neighbour).slots.clone();
            table.add(neighbour, before.size(), 2, OPEN);
            Bucket now = table.bucketOf(neighbour);
            if (now.slots.length == old.length
                    && now.runs().length == 0
                    && IntStream.range(0, now.capacity)
                            .anyMatch(slot -> Slots.start(old, slot) == 1 && Slots.start(now.slots, slot) == 2)) {
                return new Hop(before, neighbour);
            }
        }
        throw new AssertionError("no insert hopped");
    }

    private static boolean hasRun(HopscotchTable table, boolean full) {
        SpillRun[] runs = table.bucketOf(7).runs();
        return runs.length == 1 && full == (runs[0].size() == Slots.capacity(runs[0].columns().slots));
    }

    /** A published table with an edge to each neighbour, numbered from 0 and created at version 1. */
    private static HopscotchTable table(Tuning tuning, List<Integer> neighbours) {
        HopscotchTable table = new HopscotchTable(KERNELS, tuning, LABEL);
        IntStream.range(0, neighbours.size()).forEach(edge -> table.add(neighbours.get(edge), edge, 1, OPEN));
        table.markPublished();
        return table;
    }

    private static VertexMap mapOf(HopscotchTable table) {
        VertexMap map = new VertexMap();
        map.put(0, table);
        return map;
    }

    /** Adds an edge from vertex 0 to the vertex whose handle is one more than the edge's. */
    private static void append(VertexMap map, int label, int edge, int start) {
        int[] before = (int[]) map.list(0, label);
        map.put(
                0,
                SparseArray.append(before == null ? SparseArray.create(label) : before, edge + 1, edge, start, OPEN));
    }

    /** The edges of vertex 0 that a snapshot has, in order. One that wrongly reads as ended is given as -1. */
    private static List<Integer> edgesAt(VertexMap map, int snapshot, int neighbour) {
        AdjacencyCursor cursor = new TopologyCursor(KERNELS, true, map, map, snapshot);
        List<Integer> edges = new ArrayList<>();
        for (cursor.openTowards(0, neighbour, Direction.OUT, Names.ANY, snapshot, snapshot + 1); cursor.next(); ) {
            edges.add(cursor.end() == Versions.OPEN ? cursor.edge() : -1);
        }
        Collections.sort(edges);
        return edges;
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
