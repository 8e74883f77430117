package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;

/**
 * What TinkerPop's lazy barrier does for traversers: gathers a bounded number of distinct ones, and adds up their bulks.
 * Batches of one size would pass an element on many times over, and the work would multiply with each hop. So they grow.
 */
final class MergeStage extends Stage {
    private static final int FIRST_BATCH = 2500;
    private static final int LARGEST_BATCH = 1 << 18;

    private final Stage from;
    private final boolean grows;
    private final Int2LongLinkedOpenHashMap gathered = new Int2LongLinkedOpenHashMap();

    private int batch = FIRST_BATCH;

    MergeStage(Stage from, boolean grows) {
        this.from = from;
        this.grows = grows;
    }

    @Override
    int next() {
        if (gathered.isEmpty()) {
            for (int handle; gathered.size() < batch && (handle = from.next()) != Elements.NONE; ) {
                Bulks.add(gathered, handle, from.bulk);
            }
            batch = grows ? Math.min(LARGEST_BATCH, 4 * batch) : batch;
            if (gathered.isEmpty()) {
                return Elements.NONE;
            }
        }
        int handle = gathered.firstIntKey();
        bulk = gathered.removeFirstLong();
        return handle;
    }

    @Override
    void reset() {
        gathered.clear();
        batch = FIRST_BATCH;
    }
}
