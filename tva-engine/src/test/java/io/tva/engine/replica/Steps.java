package io.tva.engine.replica;

import io.tva.engine.Store;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.model.Answers;
import io.tva.engine.model.MixedWrites;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded work of every kind that a log holds. Purges and erasures are checked as they are made. */
public final class Steps {
    private Steps() {}

    public static void takeOne(Store store, MixedWrites writes, Random random) {
        Snapshot before = store.snapshot();
        int choice = before.version() < 8 ? Integer.MAX_VALUE : random.nextInt(24);
        if (choice == 0) {
            long time = before.timeOf(Math.max(1, before.version() - random.nextInt(20)));
            Answers.of(before, store.purge(time, true), Set.of(), Set.of()).assertGivenBy(store.snapshot());
        } else if (choice == 1) {
            Set<Long> vertices = Set.of((long) random.nextInt(MixedWrites.IDS + 2));
            Set<Long> edges = Set.of((long) random.nextInt(3 * MixedWrites.IDS));
            store.erase(vertices, edges);
            Answers.of(before, before.horizon(), vertices, edges).assertGivenBy(store.snapshot());
        } else if (choice == 2) {
            String name = "tag" + random.nextInt(3);
            if (!store.tags().drop(name)) {
                store.tags().create(name);
            }
        } else if (choice == 3) {
            IndexDefinition index = new IndexDefinition(ElementKind.VERTEX, "k" + random.nextInt(2));
            if (!store.indexes().drop(index)) {
                store.indexes().create(index);
            }
        } else if (choice == 4 || choice == 5) {
            try (Batch batch = store.beginBatch()) {
                IntStream.range(0, 3).forEach(i -> writes.commit(batch.begin()));
                if (choice == 4) {
                    batch.commit();
                }
            }
        } else if (choice == 6) {
            store.checkpoint();
        } else {
            writes.commit(store.begin());
        }
    }
}
