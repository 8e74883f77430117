package io.tva.gremlin.access;

import io.tva.engine.history.WatchedSnapshot;
import io.tva.engine.index.IndexKey;
import io.tva.engine.index.KeyRange;
import io.tva.engine.index.PropertyIndex;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.time.Corrected;
import io.tva.gremlin.view.LifecycleKey;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.jspecify.annotations.Nullable;

/** Finds a few elements that include all those which pass a filter: in a property index, or in the list of changes. */
final class Candidates {
    /** An index that proposes more than this share of the elements is slower than a scan of their columns. */
    private static final int SCAN_IS_BETTER_BEYOND_ONE_IN = 8;

    private static final int ALWAYS_FEW = 1024;

    private Candidates() {}

    /** The filters that a scan could look up, by the name of what would answer them. */
    static List<String> lookups(View view, ElementKind kind, ElementFilter filter) {
        Set<String> found = new LinkedHashSet<>();
        for (HasContainer container : filter.containers()) {
            if (PredicateRanges.keys(container.getPredicate()) != null
                    && index(view, view.snapshot(), kind, container) != null) {
                found.add("index(" + container.getKey() + ")");
            }
        }
        if (startedIn(view instanceof PresentView ? view.transaction().history() : view.snapshot(), filter) != null) {
            found.add("changes");
        }
        return List.copyOf(found);
    }

    /** Ascending handles, or null if a scan is the better way. */
    static int @Nullable [] find(View view, Snapshot snapshot, ElementKind kind, ElementFilter filter) {
        if (filter.isEmpty() || !sharesHandles(view, snapshot)) {
            return null;
        }
        Snapshot history = view instanceof PresentView ? view.transaction().history() : snapshot;
        IntArrayList best = null;
        int limit = Math.max(ALWAYS_FEW, history.elements(kind).handleCount() / SCAN_IS_BETTER_BEYOND_ONE_IN);
        for (HasContainer container : filter.containers()) {
            IntArrayList found = inIndex(view, snapshot, history, kind, container, limit);
            if (found != null) {
                best = found;
                limit = found.size();
            }
        }
        if (best == null) {
            best = inChanges(history, kind, filter);
        }
        return best == null ? null : sortedDistinct(best);
    }

    /** Whether the store's handles mean the same in a view. A {@code createdIn} graph has one for all the lives of an id. */
    private static boolean sharesHandles(View view, Snapshot snapshot) {
        return snapshot.hasStoredHandles()
                || (Corrected.appliedIn(snapshot) && !(view instanceof PastView past && past.span() != null));
    }

    private static @Nullable IntArrayList inIndex(
            View view, Snapshot snapshot, Snapshot history, ElementKind kind, HasContainer container, int limit) {
        PropertyIndex index = index(view, snapshot, kind, container);
        List<KeyRange> ranges = index == null ? null : PredicateRanges.keys(container.getPredicate());
        if (index == null || ranges == null) {
            return null;
        }
        IntArrayList found = new IntArrayList();
        long from = Math.min(view.from(snapshot), history.version());
        // A watcher has to meet the elements that will match later, to learn when they do.
        long to = snapshot instanceof WatchedSnapshot ? Versions.OPEN : view.to(snapshot);

        if (Corrected.appliedIn(history)) {
            // The index knows only what was stored. It lacks the values that corrections gave, and has others from too
            // late.
            int[] corrected =
                    history.elements(kind).correctedHandles(history.names().find(container.getKey()));
            if (corrected.length > limit) {
                return null;
            }
            found.addElements(0, corrected);
            from = history.storedVersion(from);
            to = Versions.OPEN;
        }
        if (!index.collect(ranges, from, Math.min(to, history.stored().version() + 1), limit, found)) {
            return null;
        }
        if (view instanceof PresentView) {
            Transaction tx = view.transaction();
            tx.collectWritten(kind, container.getKey(), ranges, found);
        }
        return found;
    }

    private static @Nullable PropertyIndex index(
            View view, Snapshot snapshot, ElementKind kind, HasContainer container) {
        return container.getKey() == null || !sharesHandles(view, snapshot)
                ? null
                : view.graph().store().indexes().find(kind, container.getKey(), snapshot.stored());
    }

    /** A version that started in a range of commits was created or updated by one of them. */
    private static @Nullable IntArrayList inChanges(Snapshot history, ElementKind kind, ElementFilter filter) {
        Condition.Range versions = startedIn(history, filter);
        if (versions == null) {
            return null;
        }
        Elements elements = history.elements(kind);
        long after = Math.min(Math.max(versions.low(), 1) - 1, history.version());
        long upTo = Math.max(after, Math.min(versions.high(), history.version()));
        int most = Math.max(ALWAYS_FEW, elements.handleCount() / 2);
        if (!Corrected.appliedIn(history) && elements.createdUpTo(upTo) - elements.createdUpTo(after) > most) {
            return null;
        }
        IntArrayList found = new IntArrayList();
        for (ChangeCursor change : List.of(elements.creations(after, upTo), elements.changes(after, upTo))) {
            while (found.size() <= most && change.next()) {
                found.add(change.handle());
            }
        }
        return found.size() > most ? null : found;
    }

    /**
     * Versions that include every start which the filters on {@code ~start} and {@code ~version} allow, or null. With
     * corrections, only the history by time is in order of {@code ~start}, and none is in order of {@code ~version}.
     */
    private static Condition.@Nullable Range startedIn(Snapshot history, ElementFilter filter) {
        long low = Long.MIN_VALUE;
        long high = Long.MAX_VALUE;
        boolean byTime = Corrected.appliedIn(history);
        boolean asStored = !byTime && !Corrected.anywhere(history);
        for (HasContainer container : filter.containers()) {
            LifecycleKey key = LifecycleKey.of(container.getKey());
            Condition.Range range = key == LifecycleKey.VERSION && asStored
                    ? PredicateRanges.wholeNumbers(container.getPredicate())
                    : key == LifecycleKey.START && (byTime || asStored)
                            ? versionsAt(history, PredicateRanges.keys(container.getPredicate()))
                            : null;
            if (range != null) {
                low = Math.max(low, range.low());
                high = Math.min(high, range.high());
            }
        }
        return low == Long.MIN_VALUE && high == Long.MAX_VALUE ? null : new Condition.Range(low, high);
    }

    /** The key of a time is its second. */
    private static Condition.@Nullable Range versionsAt(Snapshot history, @Nullable List<KeyRange> seconds) {
        if (seconds == null || seconds.size() != 1 || seconds.get(0).low().family() != IndexKey.Family.TIME) {
            return null;
        }
        long before = (long) ((seconds.get(0).low().number() - 1) * Micros.PER_SECOND);
        long after = (long) ((seconds.get(0).high().number() + 2) * Micros.PER_SECOND);
        return new Condition.Range(history.versionAt(before) + 1, history.versionAt(after));
    }

    private static int[] sortedDistinct(IntArrayList handles) {
        int[] sorted = handles.toIntArray();
        Arrays.sort(sorted);
        int count = 0;
        for (int handle : sorted) {
            if (count == 0 || sorted[count - 1] != handle) {
                sorted[count++] = handle;
            }
        }
        return Arrays.copyOf(sorted, count);
    }
}
