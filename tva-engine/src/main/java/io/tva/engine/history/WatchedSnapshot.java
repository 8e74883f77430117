package io.tva.engine.history;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Condition;
import io.tva.engine.read.DerivedSnapshot;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.PropertyVisitor;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A history that notes the first later change to anything that is read of one version: the end of an element's version, a
 * change to a list of edges that was opened, or a change to what a scan finds. Until that version, the same reads give the
 * same answers, so whatever was computed from them need not be computed again. For one thread.
 */
public final class WatchedSnapshot extends DerivedSnapshot {
    /** Past this many, what is known about lists or scans is forgotten, which costs time and no correctness. */
    private static final int MOST_REMEMBERED = 1 << 16;

    private final Map<ElementKind, Elements> elements = new EnumMap<>(ElementKind.class);
    /** The versions at which each list changed, in ascending order. */
    private final Map<ListKey, long[]> listChanges = new HashMap<>();
    /** For each scan, the last range of versions in which it was found not to change. */
    private final Map<ScanKey, Quiet> quietScans = new HashMap<>();

    private long now;
    private long nextChange = Versions.OPEN;

    public WatchedSnapshot(Snapshot history) {
        super(history);
        for (ElementKind kind : ElementKind.values()) {
            elements.put(kind, new WatchedElements(kind, history.elements(kind)));
        }
    }

    @SuppressWarnings("ReferenceEquality") // The very same snapshot.
    public boolean watches(Snapshot other) {
        return history == other;
    }

    /** Starts to watch reads of a version. */
    public void startAt(long version) {
        now = version;
        nextChange = Versions.OPEN;
    }

    /** The first version that changes anything that has been read since {@link #startAt}, or {@link Versions#OPEN}. */
    public long nextChange() {
        return nextChange;
    }

    @Override
    public boolean hasStoredHandles() {
        return history.hasStoredHandles();
    }

    @Override
    public Elements elements(ElementKind kind) {
        return requireNonNull(elements.get(kind));
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        return history.endpoint(edge, direction);
    }

    @Override
    public AdjacencyCursor adjacency() {
        return new WatchedAdjacency(history.adjacency());
    }

    private long note(long version) {
        if (version > now && version < nextChange) {
            nextChange = version;
        }
        return version;
    }

    private long[] changesOf(ListKey list) {
        AdjacencyCursor edges = history.adjacency();
        edges.openTowards(
                list.vertex,
                list.neighbour,
                list.direction,
                list.label,
                history.horizon().version(),
                Versions.OPEN);
        LongArrayList versions = new LongArrayList();
        while (edges.next()) {
            versions.add(edges.start());
            if (edges.end() != Versions.OPEN) {
                versions.add(edges.end());
            }
        }
        long[] sorted = versions.toLongArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private static <K, V> V remembered(Map<K, V> known, K key, Function<K, V> maker) {
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(key, maker);
    }

    private record ListKey(int vertex, int neighbour, Direction direction, int label) {}

    private record ScanKey(ElementKind kind, int label, List<Condition> conditions) {}

    /** Nothing changes after one version and before another. */
    private static final class Quiet {
        long after = Versions.OPEN;
        long until;
    }

    private final class WatchedAdjacency implements AdjacencyCursor {
        private final AdjacencyCursor edges;

        WatchedAdjacency(AdjacencyCursor edges) {
            this.edges = edges;
        }

        @Override
        public void openTowards(int vertex, int neighbour, Direction direction, int label, long from, long to) {
            long[] changes = remembered(
                    listChanges, new ListKey(vertex, neighbour, direction, label), WatchedSnapshot.this::changesOf);
            int place = Arrays.binarySearch(changes, now + 1);
            place = place < 0 ? -place - 1 : place;
            note(place < changes.length ? changes[place] : Versions.OPEN);
            edges.openTowards(vertex, neighbour, direction, label, from, to);
        }

        @Override
        public boolean next() {
            return edges.next();
        }

        @Override
        public int edge() {
            return edges.edge();
        }

        @Override
        public int neighbour() {
            return edges.neighbour();
        }

        @Override
        public long start() {
            return edges.start();
        }

        @Override
        public long end() {
            return edges.end();
        }

        @Override
        public long count() {
            return edges.count();
        }

        @Override
        public int fill(boolean neighbours, int[] into, int at, int limit) {
            return edges.fill(neighbours, into, at, limit);
        }
    }

    /** Batches are read through the single reads, each of which is watched. */
    private final class WatchedElements implements Elements {
        private final ElementKind kind;
        private final Elements all;

        WatchedElements(ElementKind kind, Elements all) {
            this.kind = kind;
            this.all = all;
        }

        @Override
        public int find(Object id, long version) {
            int handle = all.find(id, version);
            if (handle != NONE) {
                note(all.dropped(handle));
            } else {
                noteNextVersion(id);
            }
            return handle;
        }

        @Override
        public ElementCursor versions(Object id, long from, long to) {
            noteNextVersion(id);
            return all.versions(id, from, to);
        }

        @Override
        public ElementCursor scan(int label, long from, long to) {
            return scan(label, from, to, List.of());
        }

        @Override
        public ElementCursor scan(int label, long from, long to, List<Condition> conditions) {
            Quiet quiet = remembered(quietScans, new ScanKey(kind, label, conditions), unused -> new Quiet());
            if (now < quiet.after || now >= quiet.until) {
                quiet.after = now;
                quiet.until = nextChangeOfScan(label, conditions);
            }
            note(quiet.until);
            return all.scan(label, from, to, conditions);
        }

        @Override
        public int createdUpTo(long version) {
            return all.createdUpTo(version);
        }

        @Override
        public boolean isInOrderOfCreation() {
            return all.isInOrderOfCreation();
        }

        @Override
        public int handleCount(long version) {
            return all.handleCount(version);
        }

        @Override
        public int[] correctedHandles(int key) {
            return all.correctedHandles(key);
        }

        @Override
        public long startedBy(int handle, long at) {
            end(handle, at);
            return all.startedBy(handle, at);
        }

        @Override
        public long endedBy(int handle, long at) {
            end(handle, at);
            return all.endedBy(handle, at);
        }

        @Override
        public ChangeCursor creations(long after, long upTo) {
            return all.creations(after, upTo);
        }

        @Override
        public ChangeCursor changes(long after, long upTo) {
            return all.changes(after, upTo);
        }

        @Override
        public Object id(int handle) {
            return all.id(handle);
        }

        @Override
        public int label(int handle) {
            return all.label(handle);
        }

        @Override
        public long created(int handle) {
            return note(all.created(handle));
        }

        @Override
        public long dropped(int handle) {
            return note(all.dropped(handle));
        }

        @Override
        public long start(int handle, long at) {
            end(handle, at);
            return all.start(handle, at);
        }

        @Override
        public long end(int handle, long at) {
            return note(all.end(handle, at));
        }

        @Override
        public @Nullable Object property(int handle, int key, long at) {
            end(handle, at);
            return all.property(handle, key, at);
        }

        @Override
        public void properties(int handle, long at, PropertyVisitor visitor) {
            end(handle, at);
            all.properties(handle, at, visitor);
        }

        private void noteNextVersion(Object id) {
            ElementCursor versions = all.versions(id, now, Versions.OPEN);
            if (versions.next()) {
                note(versions.start());
                note(versions.end());
            }
        }

        /** The first version that creates, changes or drops an element which the scan finds before or after it. */
        private long nextChangeOfScan(int label, List<Condition> conditions) {
            ChangeCursor change = all.changes(now, history.version());
            boolean changes = change.next();
            ChangeCursor creation = all.creations(now, history.version());
            boolean creations = creation.next();
            while (changes || creations) {
                ScanInterruptedException.check();
                if (changes && (!creations || change.version() <= creation.version())) {
                    if (isFound(change.handle(), change.version() - 1, label, conditions)
                            || isFound(change.handle(), change.version(), label, conditions)) {
                        return change.version();
                    }
                    changes = change.next();
                } else if (isFound(creation.handle(), creation.version(), label, conditions)) {
                    return creation.version();
                } else {
                    creations = creation.next();
                }
            }
            return Versions.OPEN;
        }

        private boolean isFound(int handle, long version, int label, List<Condition> conditions) {
            return (label == Names.ANY || label == all.label(handle))
                    && all.isAlive(handle, version)
                    && conditions.stream()
                            .allMatch(condition -> condition.accepts(all.property(handle, condition.key(), version)));
        }
    }
}
