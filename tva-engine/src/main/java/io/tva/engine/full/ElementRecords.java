package io.tva.engine.full;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.Limits;
import io.tva.engine.value.Values;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Looks up one kind's elements, for all snapshots.
 *
 * <p>Callers ask several things about one element in a row, so the last heads and ended states are kept, each in the
 * place that its handle picks. Threads share those places without locks: the records are immutable, and say for which
 * versions they hold.
 */
final class ElementRecords {
    private static final int CACHED_VARIABLES = 64;
    private static final int LONGEST_CACHED_ID = 128;
    private static final int BATCH_VALUES = 256;
    private static final int BATCH_BYTES = 1 << 20;

    final FullStorage storage;
    final ElementKind kind;

    private final Database database;
    private final CacheSlots slots;
    private final @Nullable Head[] heads;
    private final @Nullable State[] states;

    ElementRecords(FullStorage storage, ElementKind kind) {
        this.storage = storage;
        this.kind = kind;
        this.database = storage.database;
        int size = kind == ElementKind.VARIABLE ? CACHED_VARIABLES : CacheSlots.SIZE;
        slots = new CacheSlots(size);
        heads = new Head[size];
        states = new State[size];
    }

    /** The handle of the last element that was given an id, or {@link Elements#NONE}. */
    int newestLife(Object id) {
        database.checkOpen();
        boolean unused =
                storage.last().isFree(kind, id) || (id instanceof String text && text.length() > Limits.NAME_LENGTH);
        byte[] stored = unused ? null : database.get(Keys.id(kind, Keys.encodeId(id)));
        return stored == null ? Elements.NONE : Records.toHandle(stored);
    }

    /** An element with its changes up to a version at least. Version 0 will do for what never changes. */
    Head head(int handle, long upTo) {
        database.checkOpen();
        Head cached = cachedHead(handle, upTo);
        if (cached != null) {
            return cached;
        }
        long applied = storage.version();
        byte[] stored = database.get(Keys.head(kind, handle));
        if (stored == null) {
            throw new IllegalArgumentException("No " + kind + " has the handle " + handle);
        }
        return remember(Head.decode(handle, stored, applied));
    }

    /** As {@link #head}, but null unless it is in the cache. */
    @Nullable
    Head cachedHead(int handle, long upTo) {
        Head head = heads[slots.of(handle)];
        return head != null && head.handle() == handle && slots.holds(handle, head.knownUpTo(), upTo) ? head : null;
    }

    /** The writer calls this for each element that it updates or drops. */
    void noteChange(int handle, long version) {
        slots.noteChange(handle, version);
    }

    @SuppressWarnings("ReferenceEquality") // Only spares storing the very same object again.
    Head remember(Head head) {
        int slot = slots.of(head.handle());
        if (heads[slot] != head && head.id().length <= LONGEST_CACHED_ID) {
            heads[slot] = head;
        }
        return head;
    }

    /** The element's state at a version, or the nearest if it was not alive then. */
    State state(Head head, long at) {
        if (at >= head.newest().start() || !head.wasUpdated()) {
            return head.newest();
        }
        int handle = head.handle();
        State state = states[slots.of(handle)];
        if (state == null || state.handle() != handle || at < state.start() || at >= state.end()) {
            byte[] stored = database.first(Keys.state(kind, handle, Math.max(at, 0) + 1), Keys.ONE_INT);
            state = State.read(handle, new ByteReader(Objects.requireNonNull(stored)));
            states[slots.of(handle)] = state;
        }
        return state;
    }

    @Nullable
    Object property(Head head, int key, long at) {
        database.checkOpen();
        byte[] inline = state(head, at).inline();
        if (inline != null) {
            return State.find(inline, key);
        }
        byte[] value = database.first(Keys.property(kind, head.handle(), key, at), Keys.TWO_INTS);
        return value == null || value.length == 0 ? null : Values.decode(value);
    }

    void properties(Head head, long at, PropertyVisitor visitor) {
        byte[] inline = state(head, at).inline();
        if (inline != null) {
            State.visit(inline, visitor);
            return;
        }
        for (SortedMap<Integer, byte[]> batch = spread(head.handle(), 0, at);
                !batch.isEmpty();
                batch = spread(head.handle(), batch.lastKey() + 1, at)) {
            visit(batch, visitor);
        }
    }

    /** The next values, removals included, of an element whose properties have keys of their own. */
    private SortedMap<Integer, byte[]> spread(int handle, int firstKey, long at) {
        SortedMap<Integer, byte[]> batch = new TreeMap<>();
        database.read(entries -> {
            int bytes = 0;
            boolean found = entries.seek(Keys.property(kind, handle, firstKey, at), Keys.ONE_INT);
            while (found && batch.size() < BATCH_VALUES && bytes < BATCH_BYTES) {
                int key = entries.keyInt(Keys.ONE_INT);
                if (batch.containsKey(key)) {
                    found = entries.seek(Keys.property(kind, handle, key + 1, at), Keys.ONE_INT);
                } else if (Keys.newestFirst(entries.keyLong(Keys.TWO_INTS)) > at) {
                    found = entries.seek(Keys.property(kind, handle, key, at), Keys.ONE_INT);
                } else {
                    byte[] value = entries.value();
                    batch.put(key, value);
                    bytes += value.length;
                    found = entries.next();
                }
            }
        });
        return batch;
    }

    private static void visit(SortedMap<Integer, byte[]> values, PropertyVisitor visitor) {
        values.forEach((key, value) -> {
            if (value.length > 0) {
                visitor.visit(key, Values.decode(value));
            }
        });
    }
}
