package io.tva.engine.history;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.read.ScanInterruptedException;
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
        all = graph.history.elements(kind);
        span = graph.span;
        limit = all.createdUpTo(span.upTo());
    }

    @Override
    public int find(Object id, long version) {
        int handle = lives.find(id);
        return handle != NONE && isAlive(handle, version) ? handle : NONE;
    }

    @Override
    public ElementCursor versions(Object id, long from, long to) {
        int handle = lives.find(id);
        return handle == NONE ? new ByHandle(0, 0, Names.ANY) : new ByHandle(handle, handle + 1, Names.ANY);
    }

    /** Edges go by handle, so that a short span of a long history costs little. */
    @Override
    public ElementCursor scan(int label, long from, long to) {
        return kind == ElementKind.EDGE
                ? new ByHandle(graph.firstEdge, limit, label)
                : new LastVersions(all.scan(label, span.first(), span.upTo() + 1));
    }

    @Override
    public int createdUpTo(long version) {
        return limit;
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
    public long created(int handle) {
        return all.created(handle);
    }

    @Override
    public long dropped(int handle) {
        return all.dropped(handle);
    }

    @Override
    public boolean isAlive(int handle, long version) {
        boolean inSpan = handle < limit && (kind == ElementKind.EDGE ? handle >= graph.firstEdge : overlaps(handle));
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

    private final class ByHandle implements ElementCursor {
        private final int end;
        private final int label;
        private int handle;

        ByHandle(int first, int end, int label) {
            this.handle = first - 1;
            this.end = end;
            this.label = label;
        }

        @Override
        public boolean next() {
            while (handle + 1 < end) {
                handle++;
                if ((label == Names.ANY || label == all.label(handle)) && isAlive(handle, span.upTo())) {
                    return true;
                }
                ScanInterruptedException.check();
            }
            return false;
        }

        @Override
        public int handle() {
            return handle;
        }

        @Override
        public long start() {
            return all.start(handle, lives.lastSeen(handle));
        }

        @Override
        public long end() {
            return all.end(handle, lives.lastSeen(handle));
        }

        @Override
        public @Nullable Object property(int key) {
            return all.property(handle, key, lives.lastSeen(handle));
        }
    }

    private final class LastVersions implements ElementCursor {
        private final ElementCursor versions;

        LastVersions(ElementCursor versions) {
            this.versions = versions;
        }

        @Override
        public boolean next() {
            while (versions.next()) {
                long end = versions.end();
                if (end > span.upTo() || (end == all.dropped(handle()) && isAlive(handle(), span.upTo()))) {
                    return true;
                }
                ScanInterruptedException.check();
            }
            return false;
        }

        @Override
        public int handle() {
            return versions.handle();
        }

        @Override
        public long start() {
            return versions.start();
        }

        @Override
        public long end() {
            return versions.end();
        }

        @Override
        public @Nullable Object property(int key) {
            return versions.property(key);
        }
    }
}
