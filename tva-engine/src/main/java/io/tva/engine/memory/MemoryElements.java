package io.tva.engine.memory;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.ColumnReader;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.read.Selector;
import io.tva.engine.time.Versions;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An {@link ElementTable} as of one snapshot. */
final class MemoryElements implements Elements {
    private final MemoryStorage storage;
    private final ElementTable table;
    private final int snapshot;

    MemoryElements(MemoryStorage storage, ElementTable table, int snapshot) {
        this.storage = storage;
        this.table = table;
        this.snapshot = snapshot;
    }

    @Override
    public int find(Object id, long version) {
        storage.checkOpen();
        int at = narrow(version);
        int handle = table.ids.first(id);
        IdIndex.Lives lives = handle == NONE ? null : table.ids.lives(handle);
        if (lives != null) {
            handle = lives.handle(Math.max(0, lives.countBelow(table.createdUpTo(at)) - 1));
        }
        return handle != NONE && table.created.get(handle) <= at && at < table.dropped.get(handle) ? handle : NONE;
    }

    @Override
    public ElementCursor versions(Object id, long from, long to) {
        storage.checkOpen();
        return new IdCursor(table, snapshot, id, from, to);
    }

    @Override
    public ElementCursor scan(int label, long from, long to) {
        return scan(label, from, to, List.of());
    }

    @Override
    public ElementCursor scan(int label, long from, long to, List<Condition> conditions) {
        storage.checkOpen();
        return new ScanCursor(storage, table, snapshot, label, from, to, conditions);
    }

    @Override
    public ElementCursor scanLastSeen(
            int firstHandle, int label, long upTo, List<Condition> conditions, IntPredicate keepDropped) {
        storage.checkOpen();
        int at = narrow(upTo);
        return new ScanCursor(storage, table, snapshot, label, at, at + 1L, conditions)
                .lastSeen(firstHandle, keepDropped);
    }

    @Override
    public int createdUpTo(long version) {
        return table.createdUpTo(narrow(version));
    }

    @Override
    public ChangeCursor changes(long after, long upTo) {
        storage.checkOpen();
        return table.changes.between(narrow(after), narrow(upTo));
    }

    @Override
    public Object id(int handle) {
        return table.ids.id(handle);
    }

    @Override
    public int label(int handle) {
        return table.labels.get(handle);
    }

    @Override
    public void labels(int[] handles, int count, int[] into) {
        table.labels.gather(handles, count, into);
    }

    @Override
    public long created(int handle) {
        return table.created.get(handle);
    }

    @Override
    public long dropped(int handle) {
        return Versions.endSeenFrom(snapshot, table.dropped.get(handle));
    }

    @Override
    public long start(int handle, long at) {
        return table.start(handle, narrow(at));
    }

    @Override
    public long end(int handle, long at) {
        int changed = table.properties(handle).changeAfter(table.rows.get(handle), narrow(at));
        return Versions.endSeenFrom(snapshot, Math.min(changed, table.dropped.get(handle)));
    }

    @Override
    public @Nullable Object property(int handle, int key, long at) {
        storage.checkOpen();
        return table.property(handle, key, narrow(at));
    }

    @Override
    public void properties(int handle, long at, PropertyVisitor visitor) {
        storage.checkOpen();
        table.properties(handle).readAll(table.rows.get(handle), narrow(at), visitor);
    }

    @Override
    public ColumnReader column(int key, long at) {
        return new MemoryColumn(storage, table, key, narrow(at));
    }

    @Override
    public Selector selector(List<Condition> conditions, long at) {
        return new MemorySelector(storage, table, conditions, narrow(at));
    }

    private int narrow(long version) {
        return (int) Math.min(version, snapshot);
    }
}
