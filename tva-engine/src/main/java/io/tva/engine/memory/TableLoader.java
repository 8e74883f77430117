package io.tva.engine.memory;

import io.tva.engine.columnar.ChangeRows;
import io.tva.engine.columnar.ElementBlock;
import io.tva.engine.columnar.ElementBlock.PropertyColumn;
import io.tva.engine.property.TemporalTable;
import io.tva.engine.time.Versions;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Fills an empty {@link ElementTable} block by block, before any reader has it. */
final class TableLoader {
    private final ElementTable table;
    private final PropertyChanges scratch = new PropertyChanges();

    /** Each has a version in its high half and a handle in its low half, so that they sort by version. */
    private final LongArrayList changes = new LongArrayList();

    private final Set<TemporalTable> updated = new HashSet<>();

    TableLoader(ElementTable table) {
        this.table = table;
    }

    void add(ElementBlock block) throws IOException {
        int first = block.first();
        if (first != table.size() - (block.continues() ? 1 : 0)) {
            throw new MalformedDataException("a block does not begin where the one before it ends");
        }
        int[] labels = block.labels();
        List<PropertyColumn> columns = block.properties(key -> true);
        if (!block.continues()) {
            addRows(first, labels, columns);
            table.createAll(block.ids(), labels, block.starts());
        }
        ElementBlock.Updates updates = block.updates();
        if (updates != null) {
            ChangeRows rows = new ChangeRows(columns, true);
            for (int i = 0, next = 0; i < labels.length; i++) {
                for (int left = updates.counts()[i]; left > 0; left--) {
                    update(first + i, updates.versions()[next++], rows.next(labels[i], scratch));
                }
            }
        }
        int[] drops = block.drops();
        for (int i = 0; drops != null && i < drops.length; i++) {
            if (drops[i] != Versions.NARROW_OPEN) {
                drop(first + i, drops[i]);
            }
        }
    }

    /** An element's updates must come in order. Those of different elements need not. */
    void update(int handle, int version, PropertyChanges values) {
        TemporalTable properties = table.properties(handle);
        properties.update(table.rows.get(handle), version, values);
        updated.add(properties);
        changes.add((long) version << Integer.SIZE | handle);
    }

    void drop(int handle, int version) {
        table.markDropped(handle, version);
        changes.add((long) version << Integer.SIZE | handle);
    }

    /** Builds what needs the order of time: the list of changes, and the NextOffset hints. */
    void finish() {
        LongArrays.radixSort(changes.elements(), 0, changes.size());
        changes.forEach((long change) -> table.changes.add((int) (change >>> Integer.SIZE), (int) change));
        updated.forEach(TemporalTable::linkRows);
    }

    private void addRows(int first, int[] labels, List<PropertyColumn> columns) {
        Int2ObjectMap<List<PropertyColumn>> columnsByLabel = new Int2ObjectOpenHashMap<>();
        for (PropertyColumn column : columns) {
            columnsByLabel
                    .computeIfAbsent(column.label(), label -> new ArrayList<>())
                    .add(column);
        }
        int[] rows = new int[labels.length];
        for (Int2ObjectMap.Entry<IntArrayList> group :
                handlesByLabel(first, labels).int2ObjectEntrySet()) {
            int[] handles = group.getValue().elements();
            int count = group.getValue().size();
            int firstRow = table.labelTable(group.getIntKey(), handles[0])
                    .addAll(handles, count, columnsByLabel.getOrDefault(group.getIntKey(), List.of()));
            for (int i = 0; i < count; i++) {
                rows[handles[i] - first] = firstRow + i;
            }
        }
        table.rows.setAll(first, rows, rows.length);
    }

    private static Int2ObjectMap<IntArrayList> handlesByLabel(int first, int[] labels) {
        Int2ObjectMap<IntArrayList> groups = new Int2ObjectOpenHashMap<>();
        for (int from = 0, to = 0; from < labels.length; from = to) {
            while (to < labels.length && labels[to] == labels[from]) {
                to++;
            }
            IntArrayList handles = groups.computeIfAbsent(labels[from], label -> new IntArrayList());
            handles.ensureCapacity(handles.isEmpty() ? to - from : 0);
            for (int i = from; i < to; i++) {
                handles.add(first + i);
            }
        }
        return groups;
    }
}
