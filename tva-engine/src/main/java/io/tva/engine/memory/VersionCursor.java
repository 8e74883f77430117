package io.tva.engine.memory;

import io.tva.engine.array.PagedRefs;
import io.tva.engine.property.RowCursor;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.simd.Kernels;
import io.tva.engine.time.Versions;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the versions in a range of a series of elements: all of them, one label's, or one id's lives.
 *
 * <p>The series is cut at the last element created in time, and filtered by drop version 64 at a time. A version's
 * lifecycle is looked up only when it is asked for, or when the range may hold another.
 */
final class VersionCursor implements ElementCursor {
    private final ElementTable table;
    private final int snapshot;
    private final int from;
    private final int to;
    private final PagedRefs<RowCursor> rowCursors = new PagedRefs<>();

    /** From a place in the series to a handle; null where the two are the same. */
    private @Nullable IntUnaryOperator handleAt;

    private int position;
    private int limit;
    private int block;
    private long mask;
    private int handle = Elements.NONE;
    private int at;

    private VersionCursor(ElementTable table, int snapshot, long from, long to) {
        this.table = table;
        this.snapshot = snapshot;
        this.from = (int) Math.min(from, snapshot);
        this.to = from < to ? (int) Math.min(to, snapshot + 1L) : 0;
    }

    static VersionCursor ofLabel(ElementTable table, int snapshot, int label, long from, long to) {
        VersionCursor cursor = new VersionCursor(table, snapshot, from, to);
        int handles = table.createdUpTo(cursor.to - 1);
        LabelTable labelled = table.byLabel.get(label);
        cursor.limit = label == Names.ANY ? handles : labelled == null ? 0 : labelled.rowsBelow(handles);
        if (labelled != null && cursor.limit < handles) {
            cursor.handleAt = labelled.handles::get;
        }
        return cursor;
    }

    static VersionCursor ofId(ElementTable table, int snapshot, Object id, long from, long to) {
        VersionCursor cursor = new VersionCursor(table, snapshot, from, to);
        int first = table.ids.first(id);
        IdIndex.Lives lives = first == Elements.NONE ? null : table.ids.lives(first);
        if (lives != null) {
            cursor.position = Math.max(0, lives.countBelow(table.createdUpTo(cursor.from)) - 1);
            cursor.limit = lives.countBelow(table.createdUpTo(cursor.to - 1));
            cursor.handleAt = lives::handle;
        } else if (first != Elements.NONE && table.created.get(first) < cursor.to) {
            cursor.limit = 1;
            cursor.handleAt = place -> first;
        }
        return cursor;
    }

    @Override
    public boolean next() {
        if (handle != Elements.NONE && at + 1 < to) {
            int changed = rowCursor().changeAfter(table.rows.get(handle), at);
            if (changed < to) {
                at = changed;
                return true;
            }
        }
        if (mask == 0 && !refill()) {
            handle = Elements.NONE;
            return false;
        }
        int place = block + Long.numberOfTrailingZeros(mask);
        mask &= mask - 1;
        handle = handleAt == null ? place : handleAt.applyAsInt(place);
        at = from + 1 == to ? from : Math.max(from, table.created.get(handle));
        return true;
    }

    @Override
    public int handle() {
        return handle;
    }

    @Override
    public long start() {
        return Math.max(table.created.get(handle), rowCursor().changeAtOrBefore(table.rows.get(handle), at));
    }

    @Override
    public long end() {
        int changed = rowCursor().changeAfter(table.rows.get(handle), at);
        return Versions.endSeenFrom(snapshot, Math.min(changed, table.dropped.get(handle)));
    }

    @Override
    public @Nullable Object property(int key) {
        return rowCursor().read(table.rows.get(handle), key, at);
    }

    private boolean refill() {
        while (mask == 0 && position < limit) {
            int count = Math.min(Kernels.BLOCK, limit - position);
            block = position;
            position += count;
            if (handleAt == null) {
                mask = table.dropped.within(table.kernels, block, count, from + 1, Versions.NARROW_OPEN);
            } else {
                for (int i = 0; i < count; i++) {
                    mask |= (table.dropped.get(handleAt.applyAsInt(block + i)) > from ? 1L : 0L) << i;
                }
            }
        }
        return mask != 0;
    }

    /** One for each label, so that hints pass from row to row even where labels interleave. */
    private RowCursor rowCursor() {
        int label = table.labels.get(handle);
        RowCursor cursor = rowCursors.get(label);
        if (cursor == null) {
            cursor = table.properties(handle).cursor(table.skipping);
            rowCursors.set(label, cursor);
        }
        return cursor;
    }
}
