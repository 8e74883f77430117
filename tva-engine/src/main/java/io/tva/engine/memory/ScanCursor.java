package io.tva.engine.memory;

import io.tva.engine.array.PackedInts;
import io.tva.engine.property.ColumnFilter;
import io.tva.engine.property.KeyReader;
import io.tva.engine.property.RowBatch;
import io.tva.engine.property.TemporalTable;
import io.tva.engine.read.Cells;
import io.tva.engine.read.Condition;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import io.tva.engine.time.Versions;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Scans all the elements, or one label's, in <em>blocks</em> of up to a page. Drops and conditions are tested on a whole
 * block, as of the start of the range, which settles the first version of each element. Only the elements that were
 * updated later are then followed one version at a time.
 */
final class ScanCursor extends VersionCursor {
    /** Blocks start small and grow, so that a scan which stops early does little work. */
    private static final int FIRST_BLOCK = Kernels.BLOCK;

    private final MemoryStorage storage;
    private final List<Condition> conditions;

    /** The scan's positions are this label's rows, or handles if it is null. */
    private final @Nullable LabelTable labelled;

    /** What to add to a position to get its handle, or {@link Elements#NONE} if the handles have to be looked up. */
    private final int handleOffset;

    /** Whether any element may have a second version in the range. */
    private final boolean followsUpdates;

    private @Nullable IntPredicate keepDropped;
    private int position;
    private int limit;
    private int blockSize = FIRST_BLOCK;

    /** The block's rows, unless it has several labels. */
    private final RowBatch rows;

    /** The places in the block whose first version passes. */
    private final Mask passed;

    /** The places that may have later versions. */
    private final Mask updated = new Mask();

    private boolean anyUpdated;
    private boolean oneLabel;
    private int block;

    /** The places before this one have been yielded. */
    private int nextPlace;

    /** Whether the cursor is on an element that may have later versions. */
    private boolean following;

    private int[] handles = {};
    private int[] places = {};
    private @Nullable ColumnFilter filter;
    private @Nullable KeyReader reader;
    private @Nullable MemorySelector selector;
    private @Nullable MemoryColumn column;

    ScanCursor(
            MemoryStorage storage,
            ElementTable table,
            int snapshot,
            int label,
            long from,
            long to,
            List<Condition> conditions) {
        super(table, snapshot, from, to);
        this.storage = storage;
        this.conditions = conditions;
        int created = table.createdUpTo(this.to - 1);
        labelled = table.byLabel.get(label);
        if (labelled == null) {
            limit = label == Names.ANY ? created : 0;
            handleOffset = 0;
        } else {
            limit = labelled.rowsBelow(created);
            handleOffset = limit <= labelled.consecutiveRows ? labelled.firstHandle : Elements.NONE;
        }
        followsUpdates = this.to - this.from > 1 && table.changes.anyBetween(this.from, this.to - 1);
        rows = new RowBatch(table.kernels);
        passed = rows.wanted;
    }

    /** Turns a scan of one version into {@link Elements#scanLastSeen}. A drop leaves a row's cells as they were. */
    ScanCursor lastSeen(int firstHandle, IntPredicate keep) {
        position = Math.min(limit, labelled == null ? firstHandle : labelled.rowsBelow(firstHandle));
        keepDropped = keep;
        return this;
    }

    @Override
    public boolean keepShare(int share, int shares) {
        long each = ((long) limit - position + shares - 1) / shares;
        position = (int) Math.min(limit, position + share * each);
        limit = (int) Math.min(limit, position + each);
        return true;
    }

    @Override
    public boolean next() {
        while (!following || !nextPassingVersion()) {
            int place = nextCandidate();
            while (place < 0) {
                if (!nextBlock()) {
                    return false;
                }
                place = nextCandidate();
            }
            nextPlace = place + 1;
            enter(handleAt(block + place));
            following = anyUpdated && updated.has(place);
            if (passed.has(place)) {
                break;
            }
        }
        return true;
    }

    @Override
    public long count() {
        long count = countInBlock();
        if (conditions.isEmpty() && !followsUpdates && table.firstDrop > from) {
            count += limit - position;
            position = limit;
        }
        blockSize = PackedInts.PAGE_SIZE;
        while (nextBlock()) {
            count += countInBlock();
            ScanInterruptedException.check();
        }
        return count;
    }

    @Override
    public int nextHandles(int[] into) {
        blockSize = Math.max(blockSize, Math.min(into.length, PackedInts.PAGE_SIZE));
        if (!startBulk()) {
            return 0;
        }
        if (anyUpdated) {
            return super.nextHandles(into);
        }
        int count = passed.list(block + Math.max(0, handleOffset), into);
        nextPlace = into[count - 1] - Math.max(0, handleOffset) - block + 1;
        if (labelled != null && handleOffset == Elements.NONE) {
            labelled.handles.gather(into, count, into);
        }
        return count;
    }

    @Override
    public boolean nextCells(int key, Cells into) {
        blockSize = PackedInts.PAGE_SIZE;
        if (!startBulk()) {
            return false;
        }
        if (anyUpdated) {
            return super.nextCells(key, into);
        }
        if (oneLabel) {
            reader = reader == null ? new KeyReader(table.kernels, table.skipping, from) : reader;
            reader.read(rows, key, false, into);
        } else {
            column = column == null || column.key != key ? new MemoryColumn(storage, table, key, from) : column;
            int count = listHandles();
            column.read(handles, count, into);
        }
        nextPlace = passed.size();
        return true;
    }

    /** Moves to a block that has something left, and forgets what it has yielded; false at the end. */
    private boolean startBulk() {
        if (!following && nextCandidate() < 0 && !nextBlock()) {
            return false;
        }
        passed.removeBelow(nextPlace);
        return true;
    }

    private int nextCandidate() {
        int place = passed.next(nextPlace);
        int other = anyUpdated ? updated.next(nextPlace) : -1;
        return other >= 0 && (place < 0 || other < place) ? other : place;
    }

    private boolean nextPassingVersion() {
        while (nextVersion()) {
            if (conditions.isEmpty() || rowCursor().meets(table.rows.get(handle), at, conditions)) {
                return true;
            }
            ScanInterruptedException.check();
        }
        following = false;
        return false;
    }

    /** Counts what is left of the block, and uses it up. */
    private long countInBlock() {
        passed.removeBelow(nextPlace);
        long count = passed.count() + (following ? countLaterVersions() : 0);
        for (int place = anyUpdated ? updated.next(nextPlace) : -1; place >= 0; place = updated.next(place + 1)) {
            enter(handleAt(block + place));
            count += countLaterVersions();
        }
        nextPlace = passed.size();
        return count;
    }

    private long countLaterVersions() {
        following = false;
        if (conditions.isEmpty()) {
            TemporalTable properties = table.properties(handle);
            int row = table.rows.get(handle);
            return (long) properties.updatesUpTo(row, to - 1) - properties.updatesUpTo(row, at);
        }
        long count = 0;
        while (nextPassingVersion()) {
            count++;
        }
        return count;
    }

    /** Moves to the next block that has a candidate; false at the end. */
    private boolean nextBlock() {
        for (boolean first = true; position < limit; first = false) {
            if (!first) {
                ScanInterruptedException.check();
            }
            int restOfPage = PackedInts.PAGE_SIZE - position % PackedInts.PAGE_SIZE;
            int size = Math.min(Math.min(blockSize, restOfPage), limit - position);
            block = position;
            position += size;
            blockSize = Math.min(4 * blockSize, PackedInts.PAGE_SIZE);
            nextPlace = 0;
            passed.setAll(size);
            if (table.firstDrop <= from) {
                removeDropped(size);
            }
            findRows(size);
            anyUpdated = followsUpdates && findUpdated();
            if (!conditions.isEmpty()) {
                applyConditions();
            }
            if (anyUpdated || !passed.isEmpty()) {
                return true;
            }
        }
        handle = Elements.NONE;
        return false;
    }

    private void removeDropped(int size) {
        int[] ends = RowBatch.reserve(handles, size);
        handles = ends;
        if (labelled != null && handleOffset == Elements.NONE) {
            labelled.handles.copy(block, size, ends);
            table.dropped.gather(ends, size, ends);
        } else {
            table.dropped.copy(block + handleOffset, size, ends);
        }
        passed.keepWithin(table.kernels, ends, from + 1, Versions.NARROW_OPEN);
        for (int word = 0; keepDropped != null && word < passed.wordCount(); word++) {
            long dropped = ~passed.word(word) & Kernels.firstBits(passed.width(word));
            for (; dropped != 0; dropped &= dropped - 1) {
                int place = word * Kernels.BLOCK + Long.numberOfTrailingZeros(dropped);
                if (keepDropped.test(handleAt(block + place))) {
                    passed.add(place);
                }
            }
        }
    }

    private void findRows(int size) {
        if (labelled != null) {
            oneLabel = true;
            rows.setRun(labelled.properties, block);
            return;
        }
        // A label's rows ascend with its handles, so it is enough to look at the two ends.
        int last = block + size - 1;
        int firstRow = table.rows.get(block);
        oneLabel = table.labels.get(block) == table.labels.get(last) && table.rows.get(last) == firstRow + size - 1;
        rows.setRun(table.properties(block), firstRow);
    }

    private boolean findUpdated() {
        if (oneLabel) {
            rows.findChanged(from, updated);
        } else {
            updated.setNone(passed.size());
            for (int place = passed.next(0); place >= 0; place = passed.next(place + 1)) {
                if (table.properties(block + place).changedAfter(table.rows.get(block + place), from)) {
                    updated.add(place);
                }
            }
        }
        return !updated.isEmpty();
    }

    private void applyConditions() {
        if (oneLabel) {
            filter = filter == null ? new ColumnFilter(table.kernels, table.skipping, conditions, from) : filter;
            filter.keepPassing(rows);
            return;
        }
        selector = selector == null ? new MemorySelector(storage, table, conditions, from) : selector;
        int candidates = listHandles();
        places = RowBatch.reserve(places, candidates);
        int count = selector.select(handles, candidates, places);
        passed.setNone(passed.size());
        for (int i = 0; i < count; i++) {
            passed.add(handles[places[i]] - block);
        }
    }

    /** Lists what has passed in a block of several labels, whose positions are handles. */
    private int listHandles() {
        handles = RowBatch.reserve(handles, passed.size());
        return passed.list(block, handles);
    }

    private int handleAt(int scanned) {
        return labelled != null && handleOffset == Elements.NONE
                ? labelled.handles.get(scanned)
                : scanned + handleOffset;
    }
}
