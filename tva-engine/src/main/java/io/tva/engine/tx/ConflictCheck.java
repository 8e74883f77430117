package io.tva.engine.tx;

import io.tva.engine.error.ConflictException;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;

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
        if (!latest.horizon().equals(tx.committed().horizon())) {
            throw new ConflictException("the store was purged after this transaction began");
        }
        if (latest.version() != tx.committed().version()) {
            ConflictCheck check = new ConflictCheck(tx, latest);
            for (WriteSet writes : tx.written()) {
                check.touchedElements(writes);
                check.newIds(writes);
            }
            check.endsOfNewEdges();
        }
    }

    /** A write of an unchanged value conflicts too, because the transaction relies on that value being there afterwards. */
    private void touchedElements(WriteSet writes) {
        Elements elements = latest.elements(writes.kind);
        for (Pending pending : writes.touched()) {
            if (elements.end(pending.handle, since) != Versions.OPEN) {
                throw new ConflictException(writes.kind + " " + pending.id + " was changed by another transaction");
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
