package io.tva.bench.micro;

import io.tva.bench.data.History;
import io.tva.bench.data.Shapes;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Replay;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Reads of one element with a long history, each at a fresh random time, the search of the timeline included. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PointReads {
    /** What is read, and how it is found. */
    public enum Route {
        VERTEX_BY_ID,
        EDGE_BY_ID,
        EDGE_BY_ENDPOINTS
    }

    @Param
    public Route route;

    @Param({"100", "1000000"})
    public int versions;

    private final SplittableRandom random = new SplittableRandom(Workload.SEED);
    private Store store;
    private Snapshot snapshot;
    private Elements elements;
    private AdjacencyCursor cursor;
    private int key;
    private int label;

    @Setup
    public void load() {
        ElementKind kind = route == Route.VERTEX_BY_ID ? ElementKind.VERTEX : ElementKind.EDGE;
        store = Replay.open(StoreOptions.inMemory(), Shapes.versions(kind, versions));
        snapshot = store.snapshot();
        elements = snapshot.elements(kind);
        cursor = snapshot.adjacency();
        key = snapshot.names().find(Shapes.KEY);
        label = snapshot.names().find(Shapes.LINK);
        for (int time = History.FIRST; time <= versions; time += 1 + versions / 1000) {
            Answers.require("The value at " + time, readAt(time), time);
        }
    }

    @TearDown
    public void close() {
        store.close();
    }

    @Benchmark
    public @Nullable Object read() {
        return readAt(History.FIRST + random.nextInt(versions));
    }

    private @Nullable Object readAt(int time) {
        long version = snapshot.versionAt(time * Replay.MICROS_PER_TICK);
        if (route != Route.EDGE_BY_ENDPOINTS) {
            return elements.property(elements.find(0L, version), key, version);
        }
        cursor.openTowards(0, 1, Direction.OUT, label, version, version + 1);
        return cursor.next() ? elements.property(cursor.edge(), key, version) : null;
    }
}
