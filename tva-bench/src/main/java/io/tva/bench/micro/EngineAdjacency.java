package io.tva.bench.micro;

import io.tva.bench.data.History;
import io.tva.engine.Store;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Snapshot;

/** The engine's topology, for a history with one edge label and one commit at each time after the first. */
public final class EngineAdjacency implements Adjacency {
    private final AdjacencyCursor cursor;
    private final int label;
    private final long versionsAheadOfTime;
    private final int[] batch = new int[256];

    public EngineAdjacency(Store store, History history) {
        Snapshot snapshot = store.snapshot();
        cursor = snapshot.adjacency();
        label = snapshot.names().find(history.edges().label(0));
        versionsAheadOfTime = snapshot.version() - history.lastTime();
    }

    @Override
    public long sumOfNeighbours(int vertex, int time) {
        long version = time + versionsAheadOfTime;
        cursor.open(vertex, Direction.OUT, label, version, version + 1);
        long sum = 0;
        for (int count = batch.length; count == batch.length; ) {
            count = cursor.fill(true, batch, 0, batch.length);
            for (int i = 0; i < count; i++) {
                sum += batch[i];
            }
        }
        return sum;
    }

    @Override
    public long edgesBetween(int vertex, int neighbour, int time) {
        long version = time + versionsAheadOfTime;
        cursor.openTowards(vertex, neighbour, Direction.OUT, label, version, version + 1);
        return cursor.count();
    }
}
