package io.tva.engine.memory;

import io.tva.engine.property.KeyReader;
import io.tva.engine.read.Cells;
import io.tva.engine.read.ColumnReader;
import org.jspecify.annotations.Nullable;

/** Reads one key of an {@link ElementTable} for batches of handles. */
final class MemoryColumn implements ColumnReader {
    /** A smaller batch is read one element at a time, which is quicker than setting up its arrays. */
    static final int SMALLEST_BATCH = 4;

    final int key;
    private final MemoryStorage storage;
    private final ElementTable table;
    private final int at;
    private @Nullable LabelGroups groups;
    private @Nullable KeyReader reader;

    MemoryColumn(MemoryStorage storage, ElementTable table, int key, int at) {
        this.storage = storage;
        this.table = table;
        this.key = key;
        this.at = at;
    }

    @Override
    public void read(int[] handles, int count, Cells into) {
        storage.checkOpen();
        if (count >= SMALLEST_BATCH) {
            readColumns(handles, count, into);
            return;
        }
        into.startObjects(count);
        for (int i = 0; i < count; i++) {
            into.addObject(i, table.property(handles[i], key, at));
        }
    }

    private void readColumns(int[] handles, int count, Cells into) {
        if (groups == null || reader == null) {
            groups = new LabelGroups(table);
            reader = new KeyReader(table.kernels, table.skipping, at);
        }
        if (groups.start(handles, count)) {
            reader.read(groups.batch, key, true, into);
            return;
        }
        reader.startMerge(count);
        while (groups.next()) {
            reader.merge(groups.batch, key, groups.places);
        }
        reader.finishMerge(into);
    }
}
