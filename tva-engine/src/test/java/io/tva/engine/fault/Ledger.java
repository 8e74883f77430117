package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.model.Model;
import io.tva.engine.model.ModelCheck;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import java.util.HashMap;
import java.util.Map;

/**
 * A history that any process can verify from the store alone. It has lanes, which never conflict. A lane's nth commit
 * sets its head's count to n, adds entry n with an edge from the head, and drops entry n - 3.
 */
final class Ledger {
    static final int LANES = 3;
    private static final int KEPT = 3;

    private Ledger() {}

    /** Writes and commits a lane's next step, and returns its number. */
    static long commit(Transaction tx, int lane) {
        long step = steps(tx.committed(), lane, tx.committed().version()) + 1;
        int head = step == 1 ? tx.addVertex(head(lane), "head") : tx.find(ElementKind.VERTEX, head(lane));
        tx.setProperty(ElementKind.VERTEX, head, "count", step);
        int entry = tx.addVertex(entry(lane, step), "entry");
        tx.setProperty(ElementKind.VERTEX, entry, "text", "text " + step);
        tx.addEdge(entry(lane, step), "has", head, entry);
        if (step > KEPT) {
            tx.drop(ElementKind.VERTEX, tx.find(ElementKind.VERTEX, entry(lane, step - KEPT)));
        }
        tx.commit();
        return step;
    }

    static void commit(Store store, int commits) {
        for (int i = 0; i < commits; i++) {
            commit(store.begin(), 0);
        }
    }

    /** Purges all but the last few versions. */
    static Horizon purge(Store store, int keep) {
        Snapshot now = store.snapshot();
        return now.version() > keep ? store.purge(now.timeOf(now.version() - keep)) : now.horizon();
    }

    static long steps(Snapshot snapshot, int lane, long version) {
        int head = snapshot.vertices().find(head(lane), version);
        return head == Elements.NONE
                ? 0
                : (Long) snapshot.vertices().property(head, snapshot.names().find("count"), version);
    }

    /** Every version that can be read has exactly its commits, each whole. Returns the newest. */
    static long verify(Snapshot snapshot) {
        for (long version = snapshot.horizon().version(); version <= snapshot.version(); version++) {
            verify(snapshot, version);
        }
        assertThat(StoreCheck.problemsIn(snapshot)).isEmpty();
        return snapshot.version();
    }

    static void verify(Snapshot snapshot, long version) {
        Model.State expected = new Model.State(new HashMap<>(), new HashMap<>());
        long commits = 0;
        for (int lane = 0; lane < LANES; lane++) {
            long steps = steps(snapshot, lane, version);
            commits += steps;
            for (long step = Math.max(1, steps - KEPT + 1); step <= steps; step++) {
                String id = entry(lane, step);
                expected.vertices()
                        .put(head(lane), new Model.Element(head(lane), "head", null, null, Map.of("count", steps)));
                expected.vertices().put(id, new Model.Element(id, "entry", null, null, Map.of("text", "text " + step)));
                expected.edges().put(id, new Model.Element(id, "has", head(lane), id, Map.of()));
            }
        }
        assertThat(commits).isEqualTo(version);
        assertThat(ModelCheck.stateAt(snapshot, version)).isEqualTo(expected);
    }

    private static String head(int lane) {
        return "lane" + lane;
    }

    private static String entry(int lane, long step) {
        return lane + "/" + step;
    }
}
