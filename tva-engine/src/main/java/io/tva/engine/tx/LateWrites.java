package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import io.tva.engine.commit.ChangeSink;
import io.tva.engine.correction.CorrectedSnapshot;
import io.tva.engine.correction.Corrector;
import io.tva.engine.correction.NewElement;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands a transaction's writes to a {@link Corrector}, by id, since other commits may have renumbered the ghosts. */
final class LateWrites {

    private LateWrites() {}

    /** Writes the net effect on the present, and returns the encoded revisions. */
    static byte[] resolve(Transaction tx, CorrectedSnapshot latest, long time, ChangeSink sink) {
        Corrector corrector = new Corrector(
                latest, requireNonNull(tx.effective()), time, tx.committed().version());
        Map<ElementKind, List<Object>> dropped = new EnumMap<>(ElementKind.class);
        List<Object> detached = new ArrayList<>(0);
        for (WriteSet writes : tx.written()) {
            for (Pending pending : writes.touched()) {
                if (pending.dropped && !pending.droppedWithVertex) {
                    dropped.computeIfAbsent(writes.kind, kind -> new ArrayList<>())
                            .add(pending.id);
                } else if (!pending.dropped && pending.cleared && writes.kind == ElementKind.VERTEX) {
                    detached.add(pending.id);
                }
            }
        }
        corrector.drop(dropped, detached);
        for (WriteSet writes : tx.written()) {
            for (Pending pending : writes.touched()) {
                if (!pending.dropped && !pending.droppedWithVertex) {
                    if (pending.kept) {
                        corrector.keep(writes.kind, pending.id, values(pending));
                    }
                    corrector.update(writes.kind, pending.id, values(pending), pending.cleared);
                }
            }
        }
        for (ElementKind kind : ElementKind.ENDS_FIRST) {
            if (kind != ElementKind.VARIABLE || tx.usesVariables()) {
                addAll(tx, tx.writes(kind), corrector);
            }
        }
        return corrector.finish(sink);
    }

    private static void addAll(Transaction tx, WriteSet writes, Corrector corrector) {
        Snapshot view = tx.present();
        boolean areEdges = writes.kind == ElementKind.EDGE;
        List<Pending> added = new ArrayList<>(writes.created);
        // An edge that went with its vertex, and came back, has been dropped with that vertex's other edges.
        writes.touched().stream().filter(pending -> pending.droppedWithVertex).forEach(added::add);
        for (Pending pending : added) {
            if (!pending.dropped) {
                corrector.add(new NewElement(
                        writes.kind,
                        pending.id,
                        pending.label,
                        areEdges ? view.vertices().id(view.endpoint(pending.handle, Direction.OUT)) : null,
                        areEdges ? view.vertices().id(view.endpoint(pending.handle, Direction.IN)) : null,
                        values(pending)));
            }
        }
    }

    private static Int2ObjectMap<@Nullable Object> values(Pending pending) {
        Int2ObjectMap<@Nullable Object> values = new Int2ObjectArrayMap<>(2);
        for (Int2ObjectMap.Entry<Object> entry : pending.entries()) {
            values.put(entry.getIntKey(), entry.getValue() == Pending.REMOVED ? null : entry.getValue());
        }
        return values;
    }
}
