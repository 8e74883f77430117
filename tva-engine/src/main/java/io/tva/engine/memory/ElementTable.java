package io.tva.engine.memory;

import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.property.TemporalTable;
import io.tva.engine.property.ValueHeap;
import io.tva.engine.simd.Kernels;
import io.tva.engine.time.Versions;
import io.tva.engine.value.PropertyChanges;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * All elements of one kind, as columns by handle. One thread writes; {@link MemoryElements} reads it at a version.
 *
 * <p>Publication rule: an element is complete before a release store of the size admits its handle. A drop is a plain store
 * of a version above every snapshot, so readers take the element to be alive whether they see that store or not.
 */
final class ElementTable {
    final Kernels kernels;
    final boolean skipping;
    final IdIndex ids;
    final PackedInts labels = new PackedInts(0);
    final PackedInts rows = new PackedInts(0);
    /** Ascending, so the elements that existed by a version are a prefix. */
    final PackedInts created = new PackedInts(0);

    final PackedInts dropped = new PackedInts(Versions.NARROW_OPEN);
    final PagedRefs<LabelTable> byLabel = new PagedRefs<>();

    final ChangeList changes = new ChangeList();

    /** The version of the first drop. It needs no fence, since a reader sees at least the writes up to its snapshot. */
    int firstDrop = Versions.NARROW_OPEN;

    private final ValueHeap heap;
    private final AtomicInteger size = new AtomicInteger();

    ElementTable(Kernels kernels, boolean skipping, ValueHeap heap) {
        this.kernels = kernels;
        this.skipping = skipping;
        this.heap = heap;
        this.ids = new IdIndex(heap);
    }

    int size() {
        return size.get();
    }

    int createdUpTo(int version) {
        return created.countAtMost(size(), version);
    }

    TemporalTable properties(int handle) {
        return byLabel.require(labels.get(handle)).properties;
    }

    /** The start of the element's version that was alive at {@code at}. */
    int start(int handle, int at) {
        return Math.max(created.get(handle), properties(handle).changeAtOrBefore(rows.get(handle), at));
    }

    int create(Object id, int label, int version, PropertyChanges properties) {
        int handle = size();
        assert handle == 0 || created.get(handle - 1) <= version : "Handles must ascend in order of creation";
        LabelTable table = labelTable(label, handle);
        created.set(handle, version);
        labels.set(handle, label);
        rows.set(handle, table.add(handle, properties));
        // Last, so that whoever finds the id finds the element's creation too.
        ids.add(id);
        size.setRelease(handle + 1);
        return handle;
    }

    /** Creates elements whose rows the caller has added, before any reader has this table. */
    void createAll(ValueColumn newIds, int[] newLabels, int[] versions) {
        int first = size();
        created.setAll(first, versions, versions.length);
        labels.setAll(first, newLabels, newLabels.length);
        ids.addAll(newIds);
        size.setRelease(first + versions.length);
    }

    /** A label's table, which is made now if the element with this handle is its first. */
    LabelTable labelTable(int label, int handle) {
        LabelTable table = byLabel.get(label);
        if (table == null) {
            table = new LabelTable(new TemporalTable(kernels, heap), handle);
            byLabel.set(label, table);
        }
        return table;
    }

    void update(int handle, int version, PropertyChanges values) {
        properties(handle).update(rows.get(handle), version, values);
        changes.add(version, handle);
    }

    void drop(int handle, int version) {
        markDropped(handle, version);
        changes.add(version, handle);
    }

    /** Records an element's end, without listing it among the changes. */
    void markDropped(int handle, int version) {
        assert dropped.get(handle) == Versions.NARROW_OPEN : "A drop that readers may have seen must not change";
        if (version < firstDrop) {
            firstDrop = version;
        }
        dropped.set(handle, version);
    }

    @Nullable
    Object property(int handle, int key, int at) {
        return properties(handle).read(rows.get(handle), key, at);
    }
}
