package io.tva.engine.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.simd.Kernels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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
}
