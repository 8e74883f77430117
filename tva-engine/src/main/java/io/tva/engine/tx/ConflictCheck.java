package io.tva.engine.tx;

import io.tva.engine.correction.Correctable;
import io.tva.engine.correction.Journal;
import io.tva.engine.correction.Revision;
import io.tva.engine.correction.RevisionCodec;
import io.tva.engine.error.ConflictException;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * First committer wins: compares a transaction with what was committed since its snapshot.
 *
 * <p>Adding an edge does not change its vertices, so two transactions can add edges to one vertex. To prevent a dangling
 * edge there are further checks on a new edge's ends and on a dropped vertex's edges.
 */
final class ConflictCheck {
    private final Transaction tx;
    private final Snapshot latest;
    private final long since;

    private ConflictCheck(Transaction tx, Snapshot latest) {
        this.tx = tx;
        this.latest = latest;
        this.since = tx.committed().version();
    }

    static void run(Transaction tx, Snapshot latest) {
        // A purge or an erasure renumbers elements and names, in a new dictionary. So does following another writer.
        if (!latest.names().equals(tx.committed().names())) {
            throw new ConflictException(
                    "the store was purged, or an element erased, or the writer changed, after this transaction began");
        }
        if (latest.version() != tx.committed().version()) {
            ConflictCheck check = new ConflictCheck(tx, latest);
            check.revisedElements();
            if (tx.readsThePast()) {
                // The corrector checks the ends of new edges, and the edges of dropped vertices.
                tx.written().forEach(check::changedIds);
            } else {
                for (WriteSet writes : tx.written()) {
                    check.touchedElements(writes);
                    check.newIds(writes);
                }
                check.endsOfNewEdges();
            }
        }
    }

    /** Corrections, and remembered writes, touch an element even where they leave no stored version. */
    private void revisedElements() {
        if (!(latest instanceof Correctable correctable)) {
            return;
        }
        Journal journal = correctable.corrections().journal();
        int end = journal.countUpTo(latest.version());
        int entry = journal.countUpTo(since);
        if (entry == end) {
            return;
        }
        Set<List<Object>> own = new HashSet<>();
        for (WriteSet writes : tx.written()) {
            writes.all().forEach(pending -> own.add(List.of(writes.kind, Ids.key(pending.id))));
        }
        for (; entry < end; entry++) {
            for (Revision revision : RevisionCodec.decode(journal.bytes(entry))) {
                Object id = correctable.corrected().elements(revision.kind()).idOf(revision);
                if (own.contains(List.of(revision.kind(), Ids.key(id)))) {
                    throw changed(revision.kind(), id);
                }
            }
        }
    }

    /** What was read in the past may have another handle in the present, or none. */
    private void changedIds(WriteSet writes) {
        for (Pending pending : writes.all()) {
            ElementCursor versions = latest.elements(writes.kind).versions(pending.id, since, Versions.OPEN);
            if (versions.next() && (versions.start() > since || versions.end() != Versions.OPEN)) {
                throw changed(writes.kind, pending.id);
            }
        }
    }

    private static ConflictException changed(ElementKind kind, Object id) {
        return new ConflictException(kind + " " + id + " was changed by another transaction");
    }

    /** A write of an unchanged value conflicts too, because the transaction relies on that value being there afterwards. */
    private void touchedElements(WriteSet writes) {
        Elements elements = latest.elements(writes.kind);
        for (Pending pending : writes.touched()) {
            if (elements.end(pending.handle, since) != Versions.OPEN) {
                throw changed(writes.kind, pending.id);
            }
            if (writes.kind == ElementKind.VERTEX && pending.cleared && gainedEdge(pending.handle)) {
                throw new ConflictException("another transaction gave the dropped vertex " + pending.id + " an edge");
            }
        }
    }

    private boolean gainedEdge(int vertex) {
        AdjacencyCursor incident = latest.adjacency();
        for (Direction direction : Direction.values()) {
            incident.open(vertex, direction, Names.ANY, latest.version(), latest.version() + 1);
            while (incident.next()) {
                if (incident.start() > since) {
                    return true;
                }
            }
        }
        return false;
    }

    private void newIds(WriteSet writes) {
        Elements elements = latest.elements(writes.kind);
        if (writes.created.isEmpty() || elements.createdUpTo(latest.version()) == writes.firstNew) {
            return;
        }
        for (Pending pending : writes.created) {
            ElementCursor others = elements.versions(pending.id, since + 1, Versions.OPEN);
            while (!pending.dropped && others.next()) {
                if (others.handle() >= writes.firstNew) {
                    throw new ConflictException("another transaction created the " + writes.kind + " " + pending.id);
                }
            }
        }
    }

    private void endsOfNewEdges() {
        for (Pending edge : tx.writes(ElementKind.EDGE).created) {
            if (!edge.dropped) {
                stillLives(edge.out);
                stillLives(edge.in);
            }
        }
    }

    private void stillLives(int vertex) {
        if (tx.isCommitted(ElementKind.VERTEX, vertex) && latest.vertices().dropped(vertex) != Versions.OPEN) {
            throw new ConflictException(
                    "another transaction dropped vertex " + latest.vertices().id(vertex) + ", an end of a new edge");
        }
    }
}
