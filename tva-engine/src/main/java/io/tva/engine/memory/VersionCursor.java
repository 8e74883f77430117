package io.tva.engine.memory;

import io.tva.engine.array.PagedRefs;
import io.tva.engine.property.RowCursor;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.time.Versions;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the versions in a range of a series of elements, which a subclass chooses. A version's lifecycle is looked
 * up only when it is asked for, or when the range may hold another version.
 */
abstract class VersionCursor implements ElementCursor {
    final ElementTable table;
    final int from;
    final int to;

    /** The present element, or {@link Elements#NONE}. */
    int handle = Elements.NONE;

    /** A version at which the element was in the state that the cursor is on. */
    int at;

    private final int snapshot;
    private int lastLabel;
    private @Nullable RowCursor lastRowCursor;
    private @Nullable PagedRefs<RowCursor> otherRowCursors;

    VersionCursor(ElementTable table, int snapshot, long from, long to) {
        this.table = table;
        this.snapshot = snapshot;
        this.from = (int) Math.min(from, snapshot);
        this.to = from < to ? (int) Math.min(to, snapshot + 1L) : 0;
    }

    @Override
    public final int handle() {
        return handle;
    }

    @Override
    public final long start() {
        return Math.max(table.created.get(handle), rowCursor().changeAtOrBefore(table.rows.get(handle), at));
    }

    @Override
    public final long end() {
        int changed = rowCursor().changeAfter(table.rows.get(handle), at);
        return Versions.endSeenFrom(snapshot, Math.min(changed, table.dropped.get(handle)));
    }

    @Override
    public final @Nullable Object property(int key) {
        return rowCursor().read(table.rows.get(handle), key, at);
    }

    /** Moves to an element's first version in the range. */
    final void enter(int element) {
        handle = element;
        at = from + 1 == to ? from : Math.max(from, table.created.get(element));
    }

    /** Moves to the present element's next version; false if the range holds none. */
    final boolean nextVersion() {
        if (handle == Elements.NONE || at + 1 >= to) {
            return false;
        }
        int changed = rowCursor().changeAfter(table.rows.get(handle), at);
        at = changed < to ? changed : at;
        return changed < to;
    }

    /** That of the present element's label. Each label has its own, so hints pass on even where labels interleave. */
    final RowCursor rowCursor() {
        int label = table.labels.get(handle);
        if (label != lastLabel || lastRowCursor == null) {
            if (lastRowCursor != null) {
                otherRowCursors = otherRowCursors == null ? new PagedRefs<>() : otherRowCursors;
                otherRowCursors.set(lastLabel, lastRowCursor);
            }
            RowCursor kept = otherRowCursors == null ? null : otherRowCursors.get(label);
            lastRowCursor = kept != null ? kept : table.properties(handle).cursor(table.skipping);
            lastLabel = label;
        }
        return lastRowCursor;
    }
}
