package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;

/** What TinkerPop's lazy barrier does for traversers: gathers a bounded number of distinct ones, and adds up their bulks. */
final class MergeStage extends Stage {
    private static final int MOST_DISTINCT = 2500;

    private final Stage from;
    private final Int2LongLinkedOpenHashMap gathered = new Int2LongLinkedOpenHashMap();

    MergeStage(Stage from) {
        this.from = from;
    }

    @Override
    int next() {
        if (gathered.isEmpty()) {
            for (int handle; gathered.size() < MOST_DISTINCT && (handle = from.next()) != Elements.NONE; ) {
                gathered.addTo(handle, from.bulk);
            }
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
    }
}
