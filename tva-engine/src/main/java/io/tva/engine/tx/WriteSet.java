package io.tva.engine.tx;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's writes to one kind of element. New elements take provisional handles that follow the snapshot's own;
 * the commit gives them their real ones.
 */
final class WriteSet {
    private static final Comparator<Pending> BY_HANDLE = Comparator.comparingInt(pending -> pending.handle);

    final ElementKind kind;
    final Elements committed;
    final long snapshot;
    final long nextCommit;
    /** The first provisional handle. */
    final int firstNew;

    final List<Pending> created = new ArrayList<>(0);

    private @Nullable Int2ObjectMap<Pending> touched;
    /** Built lazily, by the first lookup that might find a new element. A bulk load in order of id never needs it. */
    private Map<Object, Pending> createdById = Map.of();

    private int indexed;
    private long greatestCreated = Long.MIN_VALUE;
    private @Nullable Int2ObjectMap<WrittenValues> valuesByKey;

    /** Writes over the state at a version of some history. */
    WriteSet(ElementKind kind, Snapshot base, long snapshot) {
        this.kind = kind;
        this.committed = base.elements(kind);
        this.snapshot = snapshot;
        this.nextCommit = base.stored().version() + 1;
        this.firstNew = committed.handleCount(snapshot);
    }

    boolean isEmpty() {
        return touched == null && created.isEmpty();
    }

    boolean touchesCommitted() {
        return touched != null;
    }

    /** The committed elements that were changed or dropped, in ascending order. */
    List<Pending> touched() {
        if (touched == null) {
            return List.of();
        }
        List<Pending> sorted = new ArrayList<>(touched.values());
        sorted.sort(BY_HANDLE);
        return sorted;
    }

    /** The elements that were written to, old and new. */
    List<Pending> all() {
        return Stream.concat(touched().stream(), created.stream().filter(pending -> !pending.dropped))
                .toList();
    }

    @Nullable
    Pending get(int handle) {
        if (handle >= firstNew) {
            return handle - firstNew < created.size() ? created.get(handle - firstNew) : null;
        }
        return touched == null ? null : touched.get(handle);
    }

    boolean isDroppedHere(int handle) {
        Pending pending = get(handle);
        return pending != null && pending.dropped;
    }

    boolean isAlive(int handle) {
        Pending pending = get(handle);
        if (pending != null) {
            return !pending.dropped;
        }
        return handle >= 0
                && handle < firstNew
                && (committed.isInOrderOfCreation()
                        ? committed.dropped(handle) == Versions.OPEN
                        : committed.isAlive(handle, snapshot));
    }

    int find(Object id) {
        Object key = Ids.key(id);
        Pending fresh = key instanceof Long number && number > greatestCreated ? null : findCreated(key);
        if (fresh != null && !fresh.dropped) {
            return fresh.handle;
        }
        int handle = committed.find(id, snapshot);
        return handle == Elements.NONE || isDroppedHere(handle) ? Elements.NONE : handle;
    }

    private @Nullable Pending findCreated(Object key) {
        if (indexed == 0 && !created.isEmpty()) {
            createdById = new HashMap<>();
        }
        for (; indexed < created.size(); indexed++) {
            createdById.put(Ids.key(created.get(indexed).id), created.get(indexed));
        }
        return createdById.get(key);
    }

    /** The pending changes of a living element, created on first use. */
    Pending touch(int handle) {
        Pending pending = get(handle);
        if (pending == null) {
            pending = new Pending(handle, committed.id(handle), committed.label(handle), Elements.NONE, Elements.NONE);
            if (touched == null) {
                touched = new Int2ObjectOpenHashMap<>(4);
            }
            touched.put(handle, pending);
        }
        return pending;
    }

    void put(int handle, int key, Object value) {
        touch(handle).put(key, value);
        WrittenValues values = valuesByKey == null ? null : valuesByKey.get(key);
        if (values != null) {
            values.add(handle, value);
        }
    }

    WrittenValues valuesOf(int key) {
        valuesByKey = valuesByKey == null ? new Int2ObjectOpenHashMap<>(2) : valuesByKey;
        WrittenValues values = valuesByKey.get(key);
        if (values == null) {
            values = new WrittenValues();
            for (List<Pending> written : List.of(touched(), created)) {
                for (Pending pending : written) {
                    values.add(pending.handle, Objects.requireNonNullElse(pending.written(key), Pending.REMOVED));
                }
            }
            valuesByKey.put(key, values);
        }
        return values;
    }

    int create(Object id, int label, int out, int in) {
        Pending pending = new Pending(firstNew + created.size(), id, label, out, in);
        pending.cleared = true;
        created.add(pending);
        if (id instanceof Number number) {
            greatestCreated = Math.max(greatestCreated, number.longValue());
        }
        return pending.handle;
    }
}
