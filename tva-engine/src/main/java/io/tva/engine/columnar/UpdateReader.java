package io.tva.engine.columnar;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/** Tells what an update changed. A storage that knows this can spare a writer the comparison of whole versions. */
public interface UpdateReader {
    /** Replaces the content of {@code into} by the changes that a version made to an element. */
    void read(ElementKind kind, int handle, long version, PropertyChanges into);

    /** Works for any snapshot, by comparing the element's properties before and after. */
    static UpdateReader byComparing(Snapshot snapshot) {
        return (kind, handle, version, into) -> {
            Int2ObjectMap<Object> before = new Int2ObjectOpenHashMap<>();
            snapshot.elements(kind).properties(handle, version - 1, before::put);
            into.clear();
            snapshot.elements(kind).properties(handle, version, (key, value) -> {
                if (!Values.same(before.remove(key), value)) {
                    into.add(key, value);
                }
            });
            before.keySet().forEach((int key) -> into.add(key, null));
        };
    }
}
