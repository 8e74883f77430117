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
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A history that any process can verify from the store alone. It has lanes, which never conflict. A lane's nth commit
 * sets its head's count to n, adds entry n with an edge from the head, and drops entry n - 3.
 *
 * <p>A step may come late, as a correction, and may leave a secret: a vertex with an edge from the head, which is there to be
 * erased.
 */
final class Ledger {
    static final int LANES = 3;
    private static final int KEPT = 3;
    private static final String SECRET = "hidden";

    private Ledger() {}

    /** Writes and commits a lane's next step, and returns its number. */
    static long commit(Transaction tx, int lane) {
        long step = write(tx, lane);
        tx.commit();
        return step;
    }

    /** As {@link #commit}, but just after the lane's last step if another lane has committed since. */
    static long commitLate(Transaction tx, int lane) {
        Snapshot known = tx.committed().byTime();
        int head = known.vertices().find(head(lane), known.version());
        if (head != Elements.NONE) {
            long previous = known.timeOf(known.vertices().start(head, known.version()));
            long time = Math.max(previous, known.horizon().time()) + 1;
            if (time < known.timeOf(known.version())) {
                long step = steps(known, lane, known.version()) + 1;
                tx.effective(time, Transaction.UNTIL_NEXT_WRITE);
                tx.setCommitInfo(Map.of("lane", lane, "step", step, "time", time));
            }
        }
        tx.user("late");
        return commit(tx, lane);
    }

    /** As {@link #commit}, and leaves the {@link #secret} of that step. */
    static long commitWithSecret(Transaction tx, int lane) {
        long step = write(tx, lane);
        String id = secret(lane, step);
        tx.addEdge(id, SECRET, tx.find(ElementKind.VERTEX, head(lane)), tx.addVertex(id, SECRET));
        tx.commit();
        return step;
    }

    static String secret(int lane, long step) {
        return "secret " + lane + "/" + step + ".";
    }

    static boolean hasSecret(Snapshot snapshot, String id) {
        boolean found = snapshot.vertices().versions(id, 0, Versions.OPEN).next();
        assertThat(snapshot.edges().versions(id, 0, Versions.OPEN).next())
                .as("half an erasure")
                .isEqualTo(found);
        return found;
    }

    private static long write(Transaction tx, int lane) {
        long step = steps(tx.committed(), lane, tx.committed().version()) + 1;
        int head = step == 1 ? tx.addVertex(head(lane), "head") : tx.find(ElementKind.VERTEX, head(lane));
        tx.setProperty(ElementKind.VERTEX, head, "count", step);
        int entry = tx.addVertex(entry(lane, step), "entry");
        tx.setProperty(ElementKind.VERTEX, entry, "text", "text " + step);
        tx.addEdge(entry(lane, step), "has", head, entry);
        if (step > KEPT) {
            tx.drop(ElementKind.VERTEX, tx.find(ElementKind.VERTEX, entry(lane, step - KEPT)));
        }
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
            if (version > 0 && snapshot.commitInfo(version).get("time") instanceof Long time) {
                verifyLate(snapshot, version, time);
            }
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
        Model.State found = ModelCheck.stateAt(snapshot, version);
        List.of(found.vertices(), found.edges())
                .forEach(elements ->
                        elements.values().removeIf(element -> element.label().equals(SECRET)));
        assertThat(found).isEqualTo(expected);
    }

    private static void verifyLate(Snapshot snapshot, long version, long time) {
        assertThat(snapshot.user(version)).isEqualTo("late");
        if (time > snapshot.horizon().time()) {
            Map<String, Object> info = snapshot.commitInfo(version);
            Snapshot known = snapshot.byTime();
            for (int earlier = 0; earlier < 2; earlier++) {
                assertThat(steps(known, (Integer) info.get("lane"), known.versionAt(time - earlier)))
                        .isEqualTo((Long) info.get("step") - earlier);
            }
        }
    }

    private static String head(int lane) {
        return "lane" + lane;
    }

    private static String entry(int lane, long step) {
        return lane + "/" + step;
    }
}
