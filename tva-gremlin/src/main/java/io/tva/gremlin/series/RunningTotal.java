package io.tva.gremlin.series;

import io.tva.engine.read.Cells;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Selector;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.access.Scan;
import io.tva.gremlin.exec.Plan;
import io.tva.gremlin.exec.Reducer;
import io.tva.gremlin.exec.ScanOperation;
import io.tva.gremlin.exec.SharedReduction;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.time.Corrected;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.TemporalGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A count or a sum over a whole scan, kept up from the changes and not computed again. */
final class RunningTotal {
    private final TemporalGraph graph;
    private final Snapshot history;
    private final Elements elements;
    private final Scan scan;
    /** The key whose values are added up; null for a count. */
    private final @Nullable String key;

    private final int[] handles = new int[Rows.BATCH];
    private final int[] places = new int[Rows.BATCH];
    private final Cells cells = new Cells();

    /** The version that the total is of, or -1. */
    private long version = -1;
    /** The elements, or the values, of each type. The types decide that of the sum. */
    private long count;

    private long longs;
    private long doubles;
    private long whole;
    private double real;

    private RunningTotal(TemporalGraph graph, Snapshot history, Scan scan, @Nullable String key) {
        this.graph = graph;
        this.history = history;
        this.elements = history.elements(scan.kind());
        this.scan = scan;
        this.key = key;
    }

    /** Null unless the plan is such a count or sum. */
    static @Nullable RunningTotal of(@Nullable Plan plan, PastView view) {
        if (plan != null
                && plan.operations().size() == 1
                && plan.operations().get(0) instanceof SharedReduction shared
                && shared.parts().size() == 2
                && shared.parts().get(0) instanceof ScanOperation scan
                && shared.parts().get(1) == (scan.key() == null ? Reducer.COUNT : Reducer.SUM)
                && !scan.scan().isLookup(view)) {
            return new RunningTotal(view.graph(), view.snapshot(), scan.scan(), scan.key());
        }
        return null;
    }

    /** The answer in a later view; null if a value has come that only the general way can add up. */
    @Nullable
    List<@Nullable Object> advanceTo(PastView view) {
        int[] changed = version < 0 ? new int[0] : changedUpTo(view.version());
        // Taking a double out of a sum would leave its rounding behind.
        if (version < 0 || (changed.length > 0 && doubles > 0)) {
            count = longs = doubles = whole = 0;
            real = -0.0;
            version = -1;
            changed = new int[0];
        }
        Created created = createdUpTo(view.version());
        int[] old = changed;
        boolean allAlive =
                version >= 0 && !elements.changes(version, view.version()).next();
        if (allAlive && key == null && scan.filter().isEmpty()) {
            count += created.size;
        } else if (!(old.length == 0
                        || (add(old.length, i -> old[i], PastView.of(graph, history, version), -1, false)
                                && add(old.length, i -> old[i], view, 1, false)))
                || !add(created.size, created.handleAt, view, 1, allAlive)) {
            return null;
        }
        version = view.version();
        List<@Nullable Object> answer = new ArrayList<>(1);
        if (key == null || count > 0) {
            answer.add(
                    key == null
                            ? (Object) count
                            : doubles > 0
                                    ? (Object) (real + (double) whole)
                                    : longs > 0 || whole != (int) whole ? (Object) whole : (Object) (int) whole);
        }
        return answer;
    }

    /** The next version that creates, changes or drops any element of the scan's kind. */
    long nextChange() {
        ChangeCursor creation = elements.creations(version, history.version());
        long next = creation.next() ? creation.version() : Versions.OPEN;
        ChangeCursor change = elements.changes(version, Math.min(next, history.version()));
        return change.next() ? change.version() : next;
    }

    /** The elements that were created since the total's version. Without corrections they are a range of handles. */
    private Created createdUpTo(long later) {
        if (!Corrected.appliedIn(history)) {
            int first = version < 0 ? 0 : elements.createdUpTo(version);
            return new Created(elements.createdUpTo(later) - first, i -> first + i);
        }
        IntArrayList created = new IntArrayList(0);
        for (ChangeCursor creation = elements.creations(Math.max(version, 0), later); creation.next(); ) {
            created.add(creation.handle());
        }
        return new Created(created.size(), created::getInt);
    }

    /** The elements that the total covers and that have changed since, each once. */
    private int[] changedUpTo(long later) {

        IntOpenHashSet changed = new IntOpenHashSet(0);
        for (ChangeCursor change = elements.changes(version, later); change.next(); ) {
            if (elements.created(change.handle()) <= version) {
                changed.add(change.handle());
            }
        }
        return changed.toIntArray();
    }

    /** Adds what some elements contribute in a view, or takes it away. Returns false for a value of another type. */
    private boolean add(int size, IntUnaryOperator handleAt, PastView view, int sign, boolean allAlive) {
        ElementFilter filter = scan.filter();
        Selector selector = elements.selector(filter.conditions(view, history.names()), view.version());
        for (int start = 0; start < size; start += handles.length) {
            Lookahead.checkInterrupt();
            int alive = 0;
            for (int i = start; i < Math.min(size, start + handles.length); i++) {
                handles[alive] = handleAt.applyAsInt(i);
                alive += allAlive || elements.isAlive(handles[alive], view.version()) ? 1 : 0;
            }
            int met = selector.select(handles, alive, places);
            int found = 0;
            for (int i = 0; i < met; i++) {
                handles[found] = handles[places[i]];
                found += !filter.hasRest() || filter.testRest(view, history, scan.kind(), handles[found]) ? 1 : 0;
            }
            if (key == null) {
                count += (long) sign * found;
            } else if (!addValues(history.names().find(key), found, view.version(), sign)) {
                return false;
            }
        }
        return true;
    }

    private boolean addValues(int code, int size, long at, int sign) {
        elements.column(code, at).read(handles, size, cells);
        for (int i = 0; i < cells.count; i++) {
            Object value = cells.get(i);
            if (value instanceof Double number) {
                real += number;
                doubles++;
            } else if (value instanceof Integer || value instanceof Long) {
                long amount = ((Number) value).longValue();
                whole = sign > 0 ? Math.addExact(whole, amount) : Math.subtractExact(whole, amount);
                longs += value instanceof Long ? sign : 0;
            } else {
                return false;
            }
        }
        count += (long) sign * cells.count;
        return true;
    }

    private record Created(int size, IntUnaryOperator handleAt) {}
}
