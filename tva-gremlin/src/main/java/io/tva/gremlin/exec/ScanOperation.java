package io.tva.gremlin.exec;

import io.tva.engine.read.Cells;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.access.Scan;
import io.tva.gremlin.element.ElementScan;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.RowsBuilder;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.Windows;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** {@code V()} or {@code E()}, with the filters that follow it. */
public final class ScanOperation extends Operation {
    private final Scan scan;
    private final boolean isStart;
    private final View described;
    /** The key whose values it yields in place of the elements, or null. */
    private final @Nullable String key;

    private final boolean single;

    /** The view serves only to describe it. */
    public ScanOperation(Scan scan, boolean isStart, View described) {
        this(scan, isStart, described, null, false);
    }

    private ScanOperation(Scan scan, boolean isStart, View described, @Nullable String key, boolean single) {
        this.scan = scan;
        this.isStart = isStart;
        this.described = described;
        this.key = key;
        this.single = single;
    }

    public Scan scan() {
        return scan;
    }

    public @Nullable String key() {
        return key;
    }

    public ScanOperation with(Scan other) {
        return new ScanOperation(other, isStart, described);
    }

    /**
     * The same scan, reading a column straight through. Its batches share one array, so it may only feed a reduction.
     *
     * @param isSingle whether several values under the key are an error
     * @return null if the scan or the key does not allow it
     */
    public @Nullable ScanOperation ofValues(@Nullable String column, boolean isSingle) {
        return isStart && key == null && scan.ids().isEmpty() && KeyReader.isStored(column)
                ? new ScanOperation(scan, true, described, column, isSingle)
                : null;
    }

    @Override
    Operator open(Run run, Operator input) {
        if (!isStart) {
            return new Again(run, input);
        }
        return run.usesHandles() ? new OfHandles(run, input) : new OfElements(run, input);
    }

    @Override
    public boolean isDivisible() {
        return isStart && scan.ids().isEmpty() && scan.filter().isThreadSafe();
    }

    /** An operator for one of some equal shares of the scan; null if it cannot be divided. */
    @Nullable
    Operator openShare(Run run, int share, int shares) {
        OfHandles operator = new OfHandles(run, new Starts(run));
        return operator.cursors().all().stream().allMatch(cursor -> cursor.keepShare(share, shares)) ? operator : null;
    }

    /** At least as many as it has to look at. */
    int size(Run run) {
        return run.elements(scan.kind()).handleCount(run.reading.at);
    }

    @Override
    public String toString() {
        return "scan(" + scan.describe(described) + ")" + (key == null ? "" : " > values[" + key + "]");
    }

    private final class OfHandles extends Operator {
        private final HandleFilter filter = new HandleFilter(run, scan.filter(), scan.kind());
        private Scan.@Nullable Cursors cursors;
        private int position;
        private int capacity = scan.ids().isEmpty()
                ? FIRST_BATCH
                : Math.min(FIRST_BATCH, scan.ids().size());
        private @Nullable Cells cells;

        OfHandles(Run run, Operator input) {
            super(run, input);
        }

        Scan.Cursors cursors() {
            if (cursors == null) {
                cursors = scan.open(run.reading.stable, run.snapshot());
            }
            return cursors;
        }

        @Override
        @Nullable
        Rows next() {
            for (List<ElementCursor> all = cursors().all(); position < all.size(); run.checkInterrupt()) {
                Rows rows = key == null ? nextHandles(all.get(position)) : nextValues(all.get(position), key);
                if (rows == null) {
                    position++;
                } else if (rows.size > 0) {
                    return rows;
                }
            }
            return null;
        }

        private @Nullable Rows nextHandles(ElementCursor cursor) {
            int[] handles = new int[capacity];
            int count = cursor.nextHandles(handles);
            if (count == 0) {
                return null;
            }
            capacity = scan.ids().isEmpty() && 2 * count > capacity ? grown(capacity) : capacity;
            Rows rows = new Rows(Vector.ofHandles(run.reading, scan.kind(), handles), count);
            return cursors().exact() ? rows : rows.keep(filter.selectRest(handles, count));
        }

        private @Nullable Rows nextValues(ElementCursor cursor, String column) {
            Found stored;
            if (cursors().exact()) {
                cells = cells == null ? new Cells() : cells;
                if (!cursor.nextCells(run.snapshot().names().find(column), cells)) {
                    return null;
                }
                stored = Found.all(Vector.ofCells(cells), cells.count);
            } else {
                Rows rows = nextHandles(cursor);
                if (rows == null || rows.size == 0) {
                    return rows;
                }
                stored = new KeyReader(run, column).stored(rows);
            }
            Found values = KeyReader.forUser(run, column, stored, single);
            return new Rows(values.values(), values.count());
        }

        @Override
        void countInto(long[] counts) {
            if (key != null || !cursors().exact()) {
                super.countInto(counts);
            }
            for (List<ElementCursor> all = cursors().all(); position < all.size(); position++) {
                counts[0] += all.get(position).count();
            }
        }
    }

    /** For a range, and for a traversal that writes. */
    private final class OfElements extends Operator {
        private @Nullable Iterator<Element> elements;
        private int capacity = run.plan.oneByOne() ? 1 : FIRST_BATCH / 4;

        OfElements(Run run, Operator input) {
            super(run, input);
        }

        @Override
        @Nullable
        Rows next() {
            elements = elements == null ? new ElementScan<>(run.reading.view, scan) : elements;
            Object[] found = new Object[capacity];
            int count = 0;
            while (count < found.length && elements.hasNext()) {
                found[count++] = elements.next();
            }
            capacity = run.plan.oneByOne() ? 1 : grown(capacity);
            return count == 0 ? null : Narrowing.toCurrent(new Rows(Vector.ofObjects(found), count), true);
        }

        @Override
        void countInto(long[] counts) {
            if (elements == null && run.reading.view instanceof Window window && allVersionsLast(window)) {
                Scan.Cursors cursors = scan.open(window, window.snapshot());
                if (cursors.exact()) {
                    cursors.all().forEach(cursor -> counts[0] += cursor.count());
                    elements = Collections.emptyIterator();
                }
            }
            super.countInto(counts);
        }

        /** A cursor also counts the versions that last no time, of which there are none unless something changed. */
        private boolean allVersionsLast(Window window) {
            Snapshot history = window.snapshot();
            if (window.time().isEmpty()) {
                return false;
            }
            ChangeCursor change =
                    history.elements(scan.kind()).changes(window.from(), Math.min(window.to() - 1, history.version()));
            while (change.next()) {
                run.checkInterrupt();
                if (history.timeOf(change.version()) == history.timeOf(Math.max(1, change.version() - 1))) {
                    return false;
                }
            }
            return true;
        }
    }

    /** In the middle of a traversal, where each row leads to everything that the scan finds. */
    private final class Again extends Expanding {
        private @Nullable Rows all;
        private int position;

        Again(Run run, Operator input) {
            super(run, input);
        }

        /** In a range, the scan covers only the window that the row has left. */
        @Override
        Iterator<?> expand() {
            Window left = run.reading.view instanceof Window source ? Windows.related(rows.windows(row), source) : null;
            return new ElementScan<>(left == null ? run.reading.view : left, scan);
        }

        @Override
        Rows produce() {
            if (!run.usesHandles()) {
                return super.produce();
            }
            all = all == null ? scanOnce() : all;
            int[] handles = new int[capacity];
            int[] places = new int[capacity];
            int count = 0;
            while (row < rows.size && count < handles.length) {
                if (position < all.size) {
                    handles[count] = all.values.ints[position++];
                    places[count++] = row;
                } else {
                    position = 0;
                    row++;
                }
            }
            adaptCapacity(count);
            return rows.moveTo(Vector.ofHandles(run.reading, scan.kind(), handles), places, count);
        }

        private Rows scanOnce() {
            RowsBuilder found = new RowsBuilder();
            Operator once = new OfHandles(run, new Starts(run));
            for (Rows batch; (batch = once.next()) != null; ) {
                found.addAll(batch);
            }
            return found.build();
        }

        @Override
        void leaveRow() {
            super.leaveRow();
            position = 0;
        }
    }
}
