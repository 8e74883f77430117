package io.tva.engine.property;

import static java.util.Objects.requireNonNull;

import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.time.Versions;
import io.tva.engine.value.PropertyChanges;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every version of the properties of one label's elements, a row for each element.
 *
 * <p>Current values are in typed {@link Column}s. An update moves the old ones to the columns' {@link TemporalBuffer}s
 * and records that in the row's {@link VersionRow}. The first {@link Stripe} has an entry for every version, so it also
 * gives the lifecycles.
 *
 * <p>Publication rule: one thread writes. It publishes an update's entry, and raises the column's and the row's last
 * change, before it overwrites a cell. A reader loads the cell first and looks for such a change afterwards, with a fence
 * between. So a reader that saw any part of a new cell also finds the old one, and never has to wait or retry.
 */
public final class TemporalTable {
    /** In place of a version's index: it has not been searched for yet. */
    static final int UNSOUGHT = -1;

    private final Kernels kernels;
    private final ValueHeap heap;
    private final Stripe first = new Stripe();
    private final PagedRefs<Stripe> stripes = new PagedRefs<>();
    private final PagedRefs<Column> columnsByKey = new PagedRefs<>();
    private int columnCount;
    private int rowCount;

    public TemporalTable(Kernels kernels, ValueHeap heap) {
        this.kernels = kernels;
        this.heap = heap;
        stripes.set(0, first);
    }

    /** A property at a version, or null if it was absent. */
    public @Nullable Object read(int row, int key, int at) {
        return read(row, key, at, UNSOUGHT);
    }

    public void readAll(int row, int at, PropertyVisitor visitor) {
        Stripe stripe = first;
        for (int number = 1; stripe != null; stripe = stripes.get(number++)) {
            int existing = stripe.exist.get(row);
            VarHandle.acquireFence();
            int[] versions = stripe.lastChanges.get(row) > at ? stripe.rows.get(row) : null;
            int changed = versions == null ? 0 : VersionRow.changed(versions);
            int index = versions == null ? UNSOUGHT : VersionRow.indexAt(kernels, versions, at, VersionSearch.NO_HINT);
            for (int left = existing | changed; left != 0; left &= left - 1) {
                // A bit may be so new that its column is not visible yet; it had no value at this version then.
                Column column = stripe.columns.get(Integer.numberOfTrailingZeros(left));
                if (column != null) {
                    Object value =
                            (changed & column.bit) == 0 ? readKept(column, row, at) : read(column, row, at, index);
                    if (value != null) {
                        visitor.visit(column.key, value);
                    }
                }
            }
        }
    }

    /** Reads a column that had a value at {@code at}, and had not changed since when the caller looked. */
    private @Nullable Object readKept(Column column, int row, int at) {
        long cell = column.current.get(row);
        VarHandle.acquireFence();
        boolean kept = column.lastChange <= at || column.stripe.lastChanges.get(row) <= at;
        return kept ? column.decode(cell) : read(column, row, at, UNSOUGHT);
    }

    /** False only if a row has had no update after a version. */
    public boolean changedAfter(int row, int at) {
        return first.lastChanges.get(row) > at;
    }

    /** The last update of a row up to a version, or 0 if there was none. */
    public int changeAtOrBefore(int row, int at) {
        int last = first.lastChanges.get(row);
        if (last <= at) {
            return last;
        }
        int index = updatesUpTo(row, at);
        return index == 0 ? 0 : VersionRow.end(requireNonNull(versions(row)), index - 1);
    }

    /** The first update of a row after a version, or {@link Versions#NARROW_OPEN} if there is none. */
    public int changeAfter(int row, int at) {
        int[] versions = first.lastChanges.get(row) > at ? versions(row) : null;
        if (versions == null) {
            return Versions.NARROW_OPEN;
        }
        int index = VersionRow.indexAt(kernels, versions, at, VersionSearch.NO_HINT);
        return index < VersionRow.size(versions) ? VersionRow.end(versions, index) : Versions.NARROW_OPEN;
    }

    /** How many updates a row had up to a version. */
    public int updatesUpTo(int row, int at) {
        int[] versions = versions(row);
        return versions == null ? 0 : VersionRow.indexAt(kernels, versions, at, VersionSearch.NO_HINT);
    }

    /** Reads what one of a row's updates changed, and returns its version. */
    public int readUpdate(int row, int update, PropertyChanges into) {
        int version = VersionRow.end(requireNonNull(versions(row)), update);
        into.clear();
        // A key that changed type modified two columns, perhaps in two stripes.
        IntSet keys = new IntLinkedOpenHashSet(2);
        Stripe stripe = first;
        for (int number = 1; stripe != null; stripe = stripes.get(number++)) {
            int[] versions = stripe.rows.get(row);
            int entry = stripe == first
                    ? update
                    : versions == null ? -1 : VersionRow.indexAt(kernels, versions, version, VersionSearch.NO_HINT) - 1;
            if (versions != null && entry >= 0 && VersionRow.end(versions, entry) == version) {
                for (int bits = VersionRow.modified(versions, entry); bits != 0; bits &= bits - 1) {
                    keys.add(stripe.columns.require(Integer.numberOfTrailingZeros(bits)).key);
                }
            }
        }
        keys.forEach((int key) -> into.add(key, read(row, key, version, update + 1)));
        return version;
    }

    /** Sets the NextOffset hints of rows that were loaded one after another, and not in order of time. */
    public void linkRows() {
        for (int row = 0; row + 1 < rowCount; row++) {
            int[] own = versions(row);
            int[] next = versions(row + 1);
            for (int entry = 0, index = 0; own != null && entry < VersionRow.size(own); entry++) {
                while (next != null
                        && index < VersionRow.size(next)
                        && VersionRow.end(next, index) <= VersionRow.end(own, entry)) {
                    index++;
                }
                VersionRow.setNextOffset(own, entry, index);
            }
        }
    }

    /** A cursor that carries NextOffset hints from each row to the next, unless {@code skipping} is off. */
    public RowCursor cursor(boolean skipping) {
        return new RowCursor(this, kernels, skipping);
    }

    /** Adds a row with its first values, and returns its number. */
    public int insert(PropertyChanges properties) {
        int row = rowCount++;
        int firstExist = 0;
        for (int i = 0; i < properties.size(); i++) {
            Object value = requireNonNull(properties.value(i));
            Column column = columnFor(properties.key(i), value);
            column.set(row, value);
            if (column.rowsWithoutGap == row) {
                column.rowsWithoutGap++;
            }
            if (column.stripe == first) {
                firstExist |= column.bit;
            } else {
                column.stripe.exist.set(row, column.stripe.exist.get(row) | column.bit);
            }
        }
        // The bitmap is stored once, so that PackedInts can keep rows with the same keys as one constant run.
        first.exist.set(row, firstExist);
        return row;
    }

    /** Gives a row a new version. */
    public void update(int row, int version, PropertyChanges changes) {
        List<Column> touched = new ArrayList<>(changes.size() + 1);
        for (int i = 0; i < changes.size(); i++) {
            Object value = changes.value(i);
            Column target = value == null ? null : columnFor(changes.key(i), value);
            for (Column column = columnsByKey.get(changes.key(i)); column != null; column = column.sibling) {
                if (column == target || (column.stripe.exist.get(row) & column.bit) != 0) {
                    touched.add(column);
                }
            }
        }
        archive(row, version, touched);
        assert first.lastChanges.get(row) == version
                        && touched.stream().allMatch(column -> column.lastChange >= version)
                : "An update must be announced before any of its cells is overwritten";
        VarHandle.releaseFence();
        for (int i = 0; i < changes.size(); i++) {
            overwrite(row, changes.key(i), changes.value(i));
        }
    }

    /** The first of a key's columns; the others are its siblings. */
    @Nullable
    Column columns(int key) {
        return columnsByKey.get(key);
    }

    /** Whether every row that a reader can know of has always had a value in a column. */
    boolean hasNoGap(Column column) {
        return column.rowsWithoutGap >= rowCount;
    }

    /** By row: the version of its last update, or 0. */
    PackedInts lastChanges() {
        return first.lastChanges;
    }

    int @Nullable [] versions(int row) {
        return first.rows.get(row);
    }

    /** Reads with the row's version index in the first stripe, if that is known. */
    @Nullable
    Object read(int row, int key, int at, int firstIndex) {
        for (Column column = columnsByKey.get(key); column != null; column = column.sibling) {
            Object value = read(column, row, at, column.stripe == first ? firstIndex : UNSOUGHT);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    /** Whether a read of a key at a version may have to search a row's history. */
    boolean changedAfter(int row, int key, int at) {
        Column column = columnsByKey.get(key);
        return column != null && column.lastChange > at && first.lastChanges.get(row) > at;
    }

    private @Nullable Object read(Column column, int row, int at, int index) {
        int offset = locate(column, row, at, index);
        if (offset == Stripe.CURRENT) {
            boolean exists = (column.stripe.exist.get(row) & column.bit) != 0;
            long cell = column.current.get(row);
            VarHandle.acquireFence();
            // The writer may have overwritten the cell since the first look.
            offset = locate(column, row, at, index);
            if (offset == Stripe.CURRENT) {
                return exists ? column.decode(cell) : null;
            }
        }
        return offset == Stripe.ABSENT ? null : column.decode(column.buffer.get(offset));
    }

    private int locate(Column column, int row, int at, int index) {
        Stripe stripe = column.stripe;
        int[] versions = column.lastChange > at && stripe.lastChanges.get(row) > at ? stripe.rows.get(row) : null;
        if (versions == null || (VersionRow.changed(versions) & column.bit) == 0) {
            return Stripe.CURRENT;
        }
        int known = index == UNSOUGHT ? VersionRow.indexAt(kernels, versions, at, VersionSearch.NO_HINT) : index;
        return stripe.locate(versions, known, column.bit);
    }

    private void archive(int row, int version, List<Column> touched) {
        int firstModified = 0;
        Map<Stripe, Integer> others = null;
        for (Column column : touched) {
            if (column.stripe == first) {
                firstModified |= column.bit;
            } else {
                others = others == null ? new LinkedHashMap<>() : others;
                others.merge(column.stripe, column.bit, (a, b) -> a | b);
            }
        }
        boolean nextRowExists = row + 1 < rowCount;
        first.archive(row, version, firstModified, nextRowExists);
        if (others != null) {
            others.forEach((stripe, modified) -> stripe.archive(row, version, modified, nextRowExists));
        }
    }

    private void overwrite(int row, int key, @Nullable Object value) {
        CellType type = value == null ? null : CellType.of(value);
        for (Column column = columnsByKey.get(key); column != null; column = column.sibling) {
            int exist = column.stripe.exist.get(row);
            if (value != null && column.type == type) {
                column.set(row, value);
                column.stripe.exist.set(row, exist | column.bit);
            } else {
                column.stripe.exist.set(row, exist & ~column.bit);
                column.rowsWithoutGap = Math.min(column.rowsWithoutGap, row);
            }
        }
    }

    /** Adds rows whose values {@link ColumnLoader} will store, and returns the number of the first. */
    int addRows(int count) {
        rowCount += count;
        return rowCount - count;
    }

    /** The column for a key and a value's type, a new one if need be. */
    Column columnFor(int key, Object value) {
        CellType type = CellType.of(value);
        Column head = columnsByKey.get(key);
        for (Column column = head; column != null; column = column.sibling) {
            if (column.type == type) {
                return column;
            }
        }
        int position = columnCount % Stripe.WIDTH;
        Stripe stripe = stripes.get(columnCount / Stripe.WIDTH);
        if (stripe == null) {
            stripe = new Stripe();
            stripes.set(columnCount / Stripe.WIDTH, stripe);
        }
        Column column = new Column(key, type, stripe, 1 << position, head, heap);
        stripe.columns.set(position, column);
        columnsByKey.set(key, column);
        columnCount++;
        return column;
    }
}
