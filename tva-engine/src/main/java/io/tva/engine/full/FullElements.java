package io.tva.engine.full;

import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.FilteredCursor;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.value.Values;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One kind's {@link ElementRecords} as of one snapshot. */
final class FullElements implements Elements {
    private final FullSnapshot snapshot;
    private final ElementRecords records;

    FullElements(FullSnapshot snapshot, ElementRecords records) {
        this.snapshot = snapshot;
        this.records = records;
    }

    @Override
    public int find(Object id, long version) {
        long at = snapshot.clamp(version);
        int handle = records.newestLife(id);
        if (handle != NONE && created(handle) > at) {
            byte[] key = Keys.life(records.kind, Keys.encodeId(id), at + 1);
            byte[] earlier = snapshot.storage.database.first(key, key.length - Long.BYTES);
            handle = earlier == null ? NONE : Records.toHandle(earlier);
        }
        return handle != NONE && isAlive(handle, at) ? handle : NONE;
    }

    @Override
    public ElementCursor versions(Object id, long from, long to) {
        return new LivesCursor(snapshot, records, id, from, to);
    }

    @Override
    public ElementCursor scan(int label, long from, long to) {
        return new ScanCursor(snapshot, records, label, from, to);
    }

    @Override
    public ElementCursor scanLastSeen(
            int firstHandle, int label, long upTo, List<Condition> conditions, IntPredicate keepDropped) {
        long at = snapshot.clamp(upTo);
        return FilteredCursor.of(
                new ScanCursor(snapshot, records, label, at, at + 1).lastSeen(firstHandle, keepDropped), conditions);
    }

    @Override
    public int createdUpTo(long version) {
        return snapshot.commitAt(snapshot.clamp(version)).created()[records.kind.code()];
    }

    @Override
    public ChangeCursor changes(long after, long upTo) {
        return new ChangesCursor(records, snapshot.clamp(after), snapshot.clamp(upTo));
    }

    @Override
    public Object id(int handle) {
        return Values.decode(records.head(handle, 0).id());
    }

    @Override
    public int label(int handle) {
        return records.head(handle, 0).label();
    }

    @Override
    public long created(int handle) {
        return records.head(handle, 0).created();
    }

    @Override
    public long dropped(int handle) {
        return snapshot.seen(records.head(handle, snapshot.version()).dropped());
    }

    @Override
    public long start(int handle, long at) {
        long version = snapshot.clamp(at);
        return records.state(records.head(handle, version), version).start();
    }

    @Override
    public long end(int handle, long at) {
        Head head = records.head(handle, snapshot.version());
        return snapshot.seen(records.state(head, snapshot.clamp(at)).end());
    }

    @Override
    public @Nullable Object property(int handle, int key, long at) {
        long version = snapshot.clamp(at);
        return records.property(records.head(handle, version), key, version);
    }

    @Override
    public void properties(int handle, long at, PropertyVisitor visitor) {
        long version = snapshot.clamp(at);
        records.properties(records.head(handle, version), version, visitor);
    }
}
