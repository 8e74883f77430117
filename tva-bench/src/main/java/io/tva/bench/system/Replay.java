package io.tva.bench.system;

import io.tva.bench.data.History;
import io.tva.bench.data.Lives;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Transaction;
import java.util.Map;

/** Writes a history into the engine: a commit for each time, or several where it holds very much. A tick is a millisecond. */
public final class Replay {
    public static final long MICROS_PER_TICK = 1000;
    private static final int WRITES_PER_COMMIT = 10_000;

    private final History history;
    private int vertex;
    private int edge;
    private int change;

    private Replay(History history) {
        this.history = history;
    }

    /** The store must be empty. */
    public static void into(Store store, History history) {
        Replay replay = new Replay(history);
        for (int time = History.FIRST; time <= history.lastTime(); time++) {
            int writes;
            do {
                Transaction transaction = store.begin();
                transaction.setCommitTime(time * MICROS_PER_TICK);
                writes = 0;
                while (writes < WRITES_PER_COMMIT && replay.writeNext(transaction, time)) {
                    writes++;
                }
                transaction.commit();
            } while (writes == WRITES_PER_COMMIT);
        }
    }

    /** Opens a store, loads it, and waits for its background migrations. */
    public static Store open(StoreOptions options, History history) {
        Store store = Store.open(options);
        into(store, history);
        store.stats();
        return store;
    }

    private boolean writeNext(Transaction transaction, int time) {
        Lives vertices = history.vertices();
        Lives edges = history.edges();
        if (vertex < vertices.size() && vertices.created(vertex) == time) {
            int handle = transaction.addVertex((long) vertex, vertices.label(vertex));
            setAll(transaction, ElementKind.VERTEX, handle, vertices.firstValues(vertex++));
        } else if (edge < edges.size() && edges.created(edge) == time) {
            int source = transaction.find(ElementKind.VERTEX, (long) history.endpoint(edge, Direction.OUT));
            int target = transaction.find(ElementKind.VERTEX, (long) history.endpoint(edge, Direction.IN));
            int handle = transaction.addEdge((long) edge, edges.label(edge), source, target);
            setAll(transaction, ElementKind.EDGE, handle, edges.firstValues(edge++));
        } else if (change < history.changes().size()
                && history.changes().get(change).time() == time) {
            History.Change next = history.changes().get(change++);
            int handle = transaction.find(next.kind(), (long) next.element());
            Object value = next.value();
            if (value == null) {
                transaction.drop(next.kind(), handle);
            } else {
                transaction.setProperty(next.kind(), handle, next.key(), value);
            }
        } else {
            return false;
        }
        return true;
    }

    private static void setAll(Transaction transaction, ElementKind kind, int handle, Map<String, Object> values) {
        if (!values.isEmpty()) {
            values.forEach((key, value) -> transaction.setProperty(kind, handle, key, value));
        }
    }
}
