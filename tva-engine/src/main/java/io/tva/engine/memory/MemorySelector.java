package io.tva.engine.memory;

import io.tva.engine.property.ColumnFilter;
import io.tva.engine.read.Condition;
import io.tva.engine.read.Selector;
import io.tva.engine.simd.Mask;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests conditions on an {@link ElementTable} for batches of handles. */
final class MemorySelector implements Selector {
    private final MemoryStorage storage;
    private final ElementTable table;
    private final List<Condition> conditions;
    private final int at;
    private @Nullable LabelGroups groups;
    private @Nullable ColumnFilter filter;
    private @Nullable Mask passed;

    MemorySelector(MemoryStorage storage, ElementTable table, List<Condition> conditions, int at) {
        this.storage = storage;
        this.table = table;
        this.conditions = conditions;
        this.at = at;
    }

    @Override
    public int select(int[] handles, int count, int[] places) {
        storage.checkOpen();
        if (count >= MemoryColumn.SMALLEST_BATCH) {
            return selectByColumns(handles, count, places);
        }
        int found = 0;
        for (int i = 0; i < count; i++) {
            if (meetsAll(handles[i])) {
                places[found++] = i;
            }
        }
        return found;
    }

    private boolean meetsAll(int handle) {
        for (int i = 0; i < conditions.size(); i++) {
            Condition condition = conditions.get(i);
            if (!condition.accepts(table.property(handle, condition.key(), at))) {
                return false;
            }
        }
        return true;
    }

    private int selectByColumns(int[] handles, int count, int[] places) {
        if (groups == null || filter == null) {
            groups = new LabelGroups(table);
            filter = new ColumnFilter(table.kernels, table.skipping, conditions, at);
        }
        Mask wanted = groups.batch.wanted;
        if (groups.start(handles, count)) {
            filter.keepPassing(groups.batch);
            return wanted.list(0, places);
        }
        passed = passed == null ? new Mask() : passed;
        passed.setNone(count);
        while (groups.next()) {
            filter.keepPassing(groups.batch);
            for (int i = wanted.next(0); i >= 0; i = wanted.next(i + 1)) {
                passed.add(groups.places[i]);
            }
        }
        return passed.list(0, places);
    }
}
