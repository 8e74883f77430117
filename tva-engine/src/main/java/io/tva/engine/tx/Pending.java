package io.tva.engine.tx;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a transaction has done to one element. */
final class Pending {
    /** In place of a value: the property was removed. */
    static final Object REMOVED = new Object();

    final int handle;
    final Object id;
    final int label;
    final int out;
    final int in;

    boolean dropped;
    /** It is to live throughout the effective period, even where it had been dropped. */
    boolean kept;

    /** It is an edge that was dropped because its vertex was. */
    boolean droppedWithVertex;

    /** It was dropped at some point, so its committed properties are gone even if it has been added again. */
    boolean cleared;

    @Nullable
    Int2ObjectMap<Object> values;

    Pending(int handle, Object id, int label, int out, int in) {
        this.handle = handle;
        this.id = id;
        this.label = label;
        this.out = out;
        this.in = in;
    }

    void put(int key, Object value) {
        if (values == null) {
            values = new Int2ObjectLinkedOpenHashMap<>(2);
        }
        values.put(key, value);
    }

    /** The value written, {@link #REMOVED}, or null if the committed value is unchanged. */
    @Nullable
    Object written(int key) {
        Object value = values == null ? null : values.get(key);
        return value == null && cleared ? REMOVED : value;
    }

    Iterable<Int2ObjectMap.Entry<Object>> entries() {
        return values == null ? List.of() : values.int2ObjectEntrySet();
    }
}
