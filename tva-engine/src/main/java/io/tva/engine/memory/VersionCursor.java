package io.tva.engine.memory;

import io.tva.engine.array.PagedRefs;
import io.tva.engine.property.RowCursor;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.simd.Kernels;
import io.tva.engine.time.Versions;
import java.util.List;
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

    /** From a place in the series to a handle; null where the two are the same. */
    private @Nullable IntUnaryOperator handleAt;

    /** The table whose rows are the places in the series, if there is one. */
    private @Nullable LabelTable rowsOf;

    private List<Condition> conditions = List.of();
    private int position;
    private int limit;
    private int block;
    private long mask;
    private int handle = Elements.NONE;
    private int at;
    private int lastLabel;
    private @Nullable RowCursor lastRowCursor;
    private @Nullable PagedRefs<RowCursor> otherRowCursors;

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
        LabelTable first = label == Names.ANY && handles > 0 ? table.byLabel.require(table.labels.get(0)) : null;
        cursor.rowsOf = first != null && first.rowsBelow(handles) == handles ? first : labelled;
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

    /** For a range of one version only. */
    VersionCursor meeting(List<Condition> wanted) {
        conditions = wanted;
        return this;
    }

    @Override
    public boolean keepShare(int share, int shares) {
        int blocks = (limit - position + Kernels.BLOCK - 1) / Kernels.BLOCK;
        long each = (long) Kernels.BLOCK * ((blocks + shares - 1) / shares);
        position = (int) Math.min(limit, position + share * each);
        limit = (int) Math.min(limit, position + each);
        return true;
    }

    @Override
    public long count() {
        if (to - from != 1) {
            return ElementCursor.super.count();
        }
        long count = 0;
        do {
            count += Long.bitCount(mask);
            mask = 0;
        } while (refill());
        return count;
    }

    @Override
    public boolean next() {
        if (handle != Elements.NONE && at + 1 < to) {
            int changed = rowCursor(handle).changeAfter(table.rows.get(handle), at);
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
        handle = handleOf(place);
        at = from + 1 == to ? from : Math.max(from, table.created.get(handle));
        return true;
    }

    @Override
    public int handle() {
        return handle;
    }

    @Override
    public long start() {
        return Math.max(table.created.get(handle), rowCursor(handle).changeAtOrBefore(table.rows.get(handle), at));
    }

    @Override
    public long end() {
        int changed = rowCursor(handle).changeAfter(table.rows.get(handle), at);
        return Versions.endSeenFrom(snapshot, Math.min(changed, table.dropped.get(handle)));
    }

    @Override
    public @Nullable Object property(int key) {
        return rowCursor(handle).read(table.rows.get(handle), key, at);
    }

    private boolean refill() {
        for (boolean first = true; mask == 0 && position < limit; first = false) {
            if (!first) {
                ScanInterruptedException.check();
            }
            int count = Math.min(Kernels.BLOCK, limit - position);
            block = position;
            position += count;
            mask = handleAt == null
                    ? table.dropped.within(table.kernels, block, count, from + 1, Versions.NARROW_OPEN)
                    : Kernels.firstBits(count);
            if (rowsOf != null && !conditions.isEmpty()) {
                mask = rowCursor(handleOf(block)).select(block, count, from, mask, conditions);
            }
            if (handleAt != null || (rowsOf == null && !conditions.isEmpty())) {
                for (long left = mask; left != 0; left &= left - 1) {
                    mask &= passes(handleOf(block + Long.numberOfTrailingZeros(left))) ? -1L : ~Long.lowestOneBit(left);
                }
            }
        }
        return mask != 0;
    }

    /** The tests that could not be run on a whole block. */
    private boolean passes(int candidate) {
        return table.dropped.get(candidate) > from
                && (rowsOf != null
                        || conditions.isEmpty()
                        || rowCursor(candidate).meets(table.rows.get(candidate), from, conditions));
    }

    private int handleOf(int place) {
        return handleAt == null ? place : handleAt.applyAsInt(place);
    }

    /** One for each label, so that hints pass from row to row even where labels interleave. */
    private RowCursor rowCursor(int of) {
        int label = table.labels.get(of);
        if (label != lastLabel || lastRowCursor == null) {
            if (lastRowCursor != null) {
                otherRowCursors = otherRowCursors == null ? new PagedRefs<>() : otherRowCursors;
                otherRowCursors.set(lastLabel, lastRowCursor);
            }
            RowCursor kept = otherRowCursors == null ? null : otherRowCursors.get(label);
            lastRowCursor = kept != null ? kept : table.properties(of).cursor(table.skipping);
            lastLabel = label;
        }
        return lastRowCursor;
    }
}
