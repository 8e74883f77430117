package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Cells;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.ColumnReader;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.read.Selector;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One kind of element in a {@link PendingSnapshot}. */
final class PendingElements implements Elements {
    private final WriteSet writes;
    private final Elements committed;
    private final long snapshot;

    PendingElements(WriteSet writes) {
        this.writes = writes;
        this.committed = writes.committed;
        this.snapshot = writes.snapshot;
    }

    @Override
    public int find(Object id, long version) {
        return writes.find(id);
    }

    @Override
    public ElementCursor versions(Object id, long from, long to) {
        int handle = writes.find(id);
        List<Pending> fresh = handle < writes.firstNew ? List.of() : List.of(requireNonNull(writes.get(handle)));
        return new Cursor(committed.versions(id, snapshot, snapshot + 1), fresh, Names.ANY);
    }

    @Override
    public ElementCursor scan(int label, long from, long to) {
        return new Cursor(committed.scan(label, snapshot, snapshot + 1), writes.created, label);
    }

    @Override
    public ElementCursor scan(int label, long from, long to, List<Condition> conditions) {
        return writes.isEmpty()
                ? new Cursor(committed.scan(label, snapshot, snapshot + 1, conditions), List.of(), label)
                : Elements.super.scan(label, from, to, conditions);
    }

    @Override
    public int createdUpTo(long version) {
        return version > snapshot ? writes.firstNew + writes.created.size() : committed.createdUpTo(version);
    }

    @Override
    public boolean isInOrderOfCreation() {
        return committed.isInOrderOfCreation();
    }

    @Override
    public int handleCount(long version) {
        return version > snapshot ? writes.firstNew + writes.created.size() : committed.handleCount(version);
    }

    @Override
    public int[] correctedHandles(int key) {
        return committed.correctedHandles(key);
    }

    @Override
    public ChangeCursor changes(long after, long upTo) {
        return committed.changes(after, upTo);
    }

    @Override
    public Object id(int handle) {
        return handle < writes.firstNew ? committed.id(handle) : requireNonNull(writes.get(handle)).id;
    }

    @Override
    public int label(int handle) {
        return handle < writes.firstNew ? committed.label(handle) : requireNonNull(writes.get(handle)).label;
    }

    @Override
    public long created(int handle) {
        return handle < writes.firstNew ? committed.created(handle) : snapshot + 1;
    }

    @Override
    public long dropped(int handle) {
        if (writes.isDroppedHere(handle)) {
            return snapshot + 1;
        }
        long dropped = handle < writes.firstNew ? committed.dropped(handle) : Versions.OPEN;
        return dropped > snapshot ? Versions.OPEN : dropped;
    }

    @Override
    public boolean isAlive(int handle, long version) {
        return version > snapshot ? writes.isAlive(handle) : Elements.super.isAlive(handle, version);
    }

    /** The commit to come, for an element that has been written to. */
    @Override
    public long startedBy(int handle, long at) {
        return writes.get(handle) != null ? writes.nextCommit : committed.startedBy(handle, snapshot);
    }

    @Override
    public long start(int handle, long at) {
        return writes.get(handle) != null ? snapshot + 1 : committed.start(handle, snapshot);
    }

    @Override
    public long end(int handle, long at) {
        return Versions.OPEN;
    }

    @Override
    public @Nullable Object property(int handle, int key, long at) {
        Pending pending = writes.get(handle);
        Object written = pending == null ? null : pending.written(key);
        if (written == null) {
            return committed.property(handle, key, snapshot);
        }
        return written == Pending.REMOVED ? null : Values.detach(written);
    }

    @Override
    public void properties(int handle, long at, PropertyVisitor visitor) {
        Pending pending = writes.get(handle);
        if (pending == null) {
            committed.properties(handle, snapshot, visitor);
            return;
        }
        if (!pending.cleared) {
            committed.properties(handle, snapshot, (key, value) -> {
                if (pending.written(key) == null) {
                    visitor.visit(key, value);
                }
            });
        }
        for (Int2ObjectMap.Entry<Object> entry : pending.entries()) {
            if (entry.getValue() != Pending.REMOVED) {
                visitor.visit(entry.getIntKey(), Values.detach(entry.getValue()));
            }
        }
    }

    @Override
    public ColumnReader column(int key, long at) {
        ColumnReader unwritten = committed.column(key, snapshot);
        return (handles, count, into) ->
                (anyWritten(handles, count) ? Elements.super.column(key, at) : unwritten).read(handles, count, into);
    }

    @Override
    public Selector selector(List<Condition> conditions, long at) {
        Selector unwritten = committed.selector(conditions, snapshot);
        return (handles, count, places) -> (anyWritten(handles, count)
                        ? Elements.super.selector(conditions, at)
                        : unwritten)
                .select(handles, count, places);
    }

    /** Asked for each batch, since the transaction may write between two of them. */
    private boolean anyWritten(int[] handles, int count) {
        for (int i = writes.isEmpty() ? count : 0; i < count; i++) {
            if (writes.get(handles[i]) != null) {
                return true;
            }
        }
        return false;
    }

    /** Skips elements dropped or added while it runs. Otherwise a scan that adds an element for each would never end. */
    private final class Cursor implements ElementCursor {
        private final ElementCursor old;
        private final List<Pending> fresh;
        private final int freshCount;
        private final int label;
        private int nextFresh;
        private int handle = NONE;

        Cursor(ElementCursor old, List<Pending> fresh, int label) {
            this.old = old;
            this.fresh = fresh;
            this.freshCount = fresh.size();
            this.label = label;
        }

        @Override
        public boolean next() {
            while (nextFresh == 0 && old.next()) {
                handle = old.handle();
                if (!writes.isDroppedHere(handle)) {
                    return true;
                }
            }
            while (nextFresh < freshCount) {
                Pending pending = fresh.get(nextFresh++);
                if (!pending.dropped && (label == Names.ANY || label == pending.label)) {
                    handle = pending.handle;
                    return true;
                }
            }
            return false;
        }

        @Override
        public long count() {
            return (isOnUnwritten() ? old.count() : 0) + ElementCursor.super.count();
        }

        @Override
        public boolean keepShare(int share, int shares) {
            return writes.isEmpty() && old.keepShare(share, shares);
        }

        @Override
        public int nextHandles(int[] into) {
            int count = isOnUnwritten() ? old.nextHandles(into) : 0;
            return count > 0 ? count : ElementCursor.super.nextHandles(into);
        }

        @Override
        public boolean nextCells(int key, Cells into) {
            return (isOnUnwritten() && old.nextCells(key, into)) || ElementCursor.super.nextCells(key, into);
        }

        /** Whether the committed elements come next, and are as storage has them. */
        private boolean isOnUnwritten() {
            return nextFresh == 0 && !writes.touchesCommitted();
        }

        @Override
        public int handle() {
            return handle;
        }

        @Override
        public long start() {
            return PendingElements.this.start(handle, snapshot);
        }

        @Override
        public long end() {
            return Versions.OPEN;
        }

        @Override
        public @Nullable Object property(int key) {
            return PendingElements.this.property(handle, key, snapshot);
        }
    }
}
