package io.tva.engine.tx;

import io.tva.engine.index.IndexKey;
import io.tva.engine.index.KeyRange;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A transaction's own index of the values that it has written under one key. The first lookup builds it. */
final class WrittenValues {
    private final NavigableMap<IndexKey, IntList> handles = new TreeMap<>();
    private boolean hasFloats;

    void add(int handle, Object stored) {
        for (Object value : IndexKey.valuesIn(stored)) {
            IndexKey key = IndexKey.of(value);
            hasFloats |= value instanceof Float;
            if (key != null) {
                handles.computeIfAbsent(key, absent -> new IntArrayList(1)).add(handle);
            }
        }
    }

    void collect(List<KeyRange> ranges, IntArrayList into) {
        ranges.forEach(range -> range.within(handles, hasFloats).forEach(into::addAll));
    }
}
