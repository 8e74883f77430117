package io.tva.engine.tx;

import io.tva.engine.commit.ChangeSink;
import io.tva.engine.correction.NetChanges;
import io.tva.engine.correction.Revision;
import io.tva.engine.correction.RevisionCodec;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;

/** Turns a validated transaction's writes into changes, leaving out whatever changes nothing. */
final class NetEffect {
    private final Transaction tx;
    private final Snapshot latest;
    private final ChangeSink sink;
    private final PropertyChanges changes = new PropertyChanges();

    private final List<Revision> restated = new ArrayList<>(0);

    private NetEffect(Transaction tx, Snapshot latest, ChangeSink sink) {
        this.tx = tx;
        this.latest = latest;
        this.sink = sink;
    }

    /**
     * Writes the changes for a commit that will directly follow {@code latest}.
     *
     * @return the encoded writes that changed nothing, if the transaction has an effective time
     */
    static byte[] write(Transaction tx, Snapshot latest, ChangeSink sink) {
        NetEffect effect = new NetEffect(tx, latest, sink);
        List<WriteSet> written = tx.written();
        for (int i = 0; i < written.size(); i++) {
            effect.dropsAndUpdates(written.get(i));
        }
        if (tx.usesVariables()) {
            effect.createAll(tx.writes(ElementKind.VARIABLE));
        }
        effect.createEdges(effect.createAll(tx.writes(ElementKind.VERTEX)));
        return RevisionCodec.encode(effect.restated);
    }

    private void dropsAndUpdates(WriteSet writes) {
        if (!writes.touchesCommitted()) {
            return;
        }
        List<Pending> touched = writes.touched();
        for (Pending pending : touched) {
            if (pending.dropped) {
                sink.drop(writes.kind, pending.handle);
            }
        }
        for (Pending pending : touched) {
            if (!pending.dropped && differences(writes, pending).size() > 0) {
                sink.update(writes.kind, pending.handle, changes);
            }
            if (!pending.dropped) {
                rememberUnchanged(writes.kind, pending.handle, pending);
            }
        }
    }

    private PropertyChanges differences(WriteSet writes, Pending pending) {
        changes.clear();
        if (pending.cleared) {
            writes.committed.properties(pending.handle, writes.snapshot, (key, value) -> {
                if (pending.values == null || !pending.values.containsKey(key)) {
                    changes.add(key, null);
                }
            });
        }
        for (Int2ObjectMap.Entry<Object> entry : pending.entries()) {
            Object value = entry.getValue() == Pending.REMOVED ? null : entry.getValue();
            if (!Values.same(value, writes.committed.property(pending.handle, entry.getIntKey(), writes.snapshot))) {
                changes.add(entry.getIntKey(), value);
            }
        }
        return changes;
    }

    /** Returns the real handle of each new element. */
    private int[] createAll(WriteSet writes) {
        int[] handles = new int[writes.created.size()];
        int next = firstHandle(writes);
        for (int i = 0; i < handles.length; i++) {
            Pending pending = writes.created.get(i);
            if (!pending.dropped) {
                handles[i] = next++;
                sink.create(writes.kind, pending.id, pending.label, valuesOf(pending));
                rememberUnchanged(writes.kind, handles[i], pending);
            }
        }
        return handles;
    }

    private void createEdges(int[] newVertices) {
        int firstNew = tx.writes(ElementKind.VERTEX).firstNew;
        WriteSet writes = tx.writes(ElementKind.EDGE);
        int next = firstHandle(writes);
        for (Pending edge : writes.created) {
            if (!edge.dropped) {
                int out = edge.out < firstNew ? edge.out : newVertices[edge.out - firstNew];
                int in = edge.in < firstNew ? edge.in : newVertices[edge.in - firstNew];
                sink.createEdge(edge.id, edge.label, out, in, valuesOf(edge));
                rememberUnchanged(ElementKind.EDGE, next++, edge);
            }
        }
    }

    /** The next real handle, provided that there are enough left. */
    private int firstHandle(WriteSet writes) {
        int first = writes.created.isEmpty() ? 0 : latest.elements(writes.kind).createdUpTo(latest.version());
        NetChanges.checkRoom(first, writes.created.size());
        return first;
    }

    private PropertyChanges valuesOf(Pending pending) {
        changes.clear();
        if (pending.values != null) {
            for (Int2ObjectMap.Entry<Object> entry : pending.entries()) {
                if (entry.getValue() != Pending.REMOVED) {
                    changes.add(entry.getIntKey(), entry.getValue());
                }
            }
        }
        return changes;
    }

    /** Notes the written keys that are not among the element's {@link #changes}, since a late write must stop at them. */
    private void rememberUnchanged(ElementKind kind, int handle, Pending pending) {
        if (tx.effective() == null || pending.values == null) {
            return;
        }
        if (changes.size() < pending.values.size() || (pending.cleared && tx.isCommitted(kind, pending.handle))) {
            IntSet keys = new IntLinkedOpenHashSet(pending.values.keySet());
            for (int i = 0; i < changes.size(); i++) {
                keys.remove(changes.key(i));
            }
            if (!keys.isEmpty()) {
                restated.add(new Revision.Restate(kind, handle, keys.toIntArray()));
            }
        }
    }
}
