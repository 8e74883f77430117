package io.tva.engine.history;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.ColumnReader;
import io.tva.engine.read.Condition;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.LastSeenCursor;
import io.tva.engine.read.Names;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.read.Selector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The vertices or the edges of a {@link CreatedIn}. */
final class CreatedInElements implements Elements {
    private final CreatedIn graph;
    private final ElementKind kind;
    private final Elements all;
    private final Lives lives;
    private final Span span;
    private final int limit;

    CreatedInElements(CreatedIn graph, ElementKind kind, Lives lives) {
        this.graph = graph;
        this.kind = kind;
        this.lives = lives;
        all = graph.history().elements(kind);
        span = graph.span;
        limit = all.handleCount(span.upTo());
    }

    @Override
    public int find(Object id, long version) {
        int handle = lives.find(id);
        return handle != NONE && isAlive(handle, version) ? handle : NONE;
    }

    @Override
    public ElementCursor versions(Object id, long from, long to) {
        int handle = lives.find(id);
        int count = handle != NONE && isAlive(handle, span.upTo()) ? 1 : 0;
        return new LastSeenCursor(all, handle, handle + count, Names.ANY, span.upTo(), dropped -> true);
    }

    @Override
    public ElementCursor scan(int label, long from, long to) {
        return scan(label, from, to, List.of());
    }

    /** The edges are found by their creations, so a short span of a long history costs little. */
    @Override
    public ElementCursor scan(int label, long from, long to, List<Condition> conditions) {
        long after = kind == ElementKind.EDGE ? span.after() : 0;
        return all.scanCreated(after, label, span.upTo(), conditions, dropped -> isAlive(dropped, span.upTo()));
    }

    @Override
    public int createdUpTo(long version) {
        return limit;
    }

    @Override
    public boolean isInOrderOfCreation() {
        return all.isInOrderOfCreation();
    }

    @Override
    public long startedBy(int handle, long at) {
        return all.startedBy(handle, lives.lastSeen(handle));
    }

    @Override
    public long endedBy(int handle, long at) {
        return all.endedBy(handle, lives.lastSeen(handle));
    }

    /** None: the graph is static. */
    @Override
    public ChangeCursor changes(long after, long upTo) {
        return all.changes(span.upTo(), span.upTo());
    }

    @Override
    public Object id(int handle) {
        return all.id(handle);
    }

    @Override
    public int label(int handle) {
        return all.label(handle);
    }

    @Override
    public void labels(int[] handles, int count, int[] into) {
        all.labels(handles, count, into);
    }

    @Override
    public long created(int handle) {
        return all.created(handle);
    }

    @Override
    public long dropped(int handle) {
        return all.dropped(handle);
    }

    @Override
    public boolean isAlive(int handle, long version) {
        boolean inSpan = handle < limit
                && (all.isInOrderOfCreation() || hasBegun(handle))
                && (kind == ElementKind.EDGE ? graph.isNew(handle) : overlaps(handle));
        return inSpan && lives.isLast(handle);
    }

    @Override
    public long start(int handle, long at) {
        return all.start(handle, lives.lastSeen(handle));
    }

    @Override
    public long end(int handle, long at) {
        return all.end(handle, lives.lastSeen(handle));
    }

    @Override
    public @Nullable Object property(int handle, int key, long at) {
        return all.property(handle, key, lives.lastSeen(handle));
    }

    @Override
    public void properties(int handle, long at, PropertyVisitor visitor) {
        all.properties(handle, lives.lastSeen(handle), visitor);
    }

    @Override
    public ColumnReader column(int key, long at) {
        return all.column(key, span.upTo());
    }

    @Override
    public Selector selector(List<Condition> conditions, long at) {
        return all.selector(conditions, span.upTo());
    }

    /** A correction may have taken a life out of the history altogether. */
    private boolean hasBegun(int handle) {
        return all.created(handle) <= span.upTo() && all.created(handle) < all.dropped(handle);
    }

    /** An older vertex that ended at the span's very start belongs only as the end of an edge made at that same time. */
    private boolean overlaps(int vertex) {
        long dropped = all.dropped(vertex);
        return dropped > span.atStart()
                || (dropped > span.first() && (all.created(vertex) > span.after() || hasEdge(vertex)));
    }

    private boolean hasEdge(int vertex) {
        AdjacencyCursor edges = graph.adjacency();
        for (Direction direction : Direction.values()) {
            edges.open(vertex, direction, Names.ANY, span.upTo(), span.upTo() + 1);
            if (edges.next()) {
                return true;
            }
        }
        return false;
    }
}
