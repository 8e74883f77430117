package io.tva.engine.value;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A reusable list of keys with their new values, where null removes the property. No key occurs twice. */
public final class PropertyChanges {
    private final IntArrayList keys = new IntArrayList(0);
    private final List<@Nullable Object> values = new ArrayList<>(0);

    public void clear() {
        keys.clear();
        values.clear();
    }

    public void add(int key, @Nullable Object value) {
        keys.add(key);
        values.add(value);
    }

    public int size() {
        return keys.size();
    }

    public int key(int index) {
        return keys.getInt(index);
    }

    public @Nullable Object value(int index) {
        return values.get(index);
    }
}
