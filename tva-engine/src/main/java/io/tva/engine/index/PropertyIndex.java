package io.tva.engine.index;

import static java.util.Objects.requireNonNull;

import io.tva.engine.array.PackedInts;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One key's values in order, each with the elements that had it and when. One thread writes; readers take no lock. */
public final class PropertyIndex {
    private final IndexDefinition definition;
    private final Kernels kernels;
    /** Stands for the numbering of the handles: snapshots with the same dictionary object have the same handles. */
    private final Names names;

    private final NavigableMap<IndexKey, Postings> values = new ConcurrentSkipListMap<>();
    /**
     * For each handle, the position of its current value in that value's postings. The entries of a key with several
     * values are never ended. That is harmless, because callers test every candidate.
     */
    private final PackedInts positions = new PackedInts(0);

    private volatile boolean hasFloats;
    private long version;

    PropertyIndex(IndexDefinition definition, Kernels kernels, Names names) {
        this.definition = definition;
        this.kernels = kernels;
        this.names = names;
    }

    /**
     * Adds the handles of the elements that may have had a value in one of the ranges during {@code [from, to)}, in no
     * order and perhaps repeatedly.
     *
     * @param to at most one more than the version of the caller's snapshot
     * @return false if it gave up at more than {@code limit}
     */
    public boolean collect(List<KeyRange> ranges, long from, long to, int limit, IntArrayList into) {
        for (KeyRange range : ranges) {
            for (Postings postings : range.within(values, hasFloats)) {
                postings.collect(kernels, (int) from, (int) to, into);
                if (into.size() > limit) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean hasHandlesOf(Snapshot snapshot) {
        return snapshot.names() == names;
    }

    long version() {
        return version;
    }

    /** Adds the commits of a snapshot that are not in the index yet. */
    void catchUp(Snapshot snapshot, BooleanSupplier cancelled) {
        Elements elements = snapshot.elements(definition.kind());
        int key = snapshot.names().find(definition.key());
        long after = version;
        version = snapshot.version();
        int limit = key == Names.UNKNOWN ? 0 : elements.createdUpTo(version);
        for (int handle = elements.createdUpTo(after); handle < limit && !cancelled.getAsBoolean(); handle++) {
            long created = elements.created(handle);
            begin(handle, elements.property(handle, key, created), created);
        }
        for (ChangeCursor change = elements.changes(after, version);
                limit > 0 && change.next() && !cancelled.getAsBoolean(); ) {
            int handle = change.handle();
            long at = change.version();
            Object before = elements.property(handle, key, at - 1);
            Object now = elements.dropped(handle) == at ? null : elements.property(handle, key, at);
            if (!Values.same(before, now)) {
                IndexKey old = IndexKey.of(before);
                if (old != null) {
                    requireNonNull(values.get(old)).end(positions.get(handle), (int) at);
                }
                begin(handle, now, at);
            }
        }
    }

    private void begin(int handle, @Nullable Object stored, long at) {
        for (Object value : stored == null ? List.of() : IndexKey.valuesIn(stored)) {
            IndexKey key = IndexKey.of(value);
            if (value instanceof Float) {
                hasFloats = true;
            }
            if (key != null) {
                positions.set(
                        handle,
                        values.computeIfAbsent(key, absent -> new Postings()).add(handle, (int) at));
            }
        }
    }
}
