package io.tva.engine.read;

import io.tva.engine.time.Versions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The graph's whole history up to one version. It never changes, takes no lock, and may be shared between threads.
 *
 * <p>Elements are named by int <em>handles</em>, which are dense, ascend in order of creation and are never reused. An
 * id that is dropped and used again has a handle for each life. Every range is half-open, so the state at version
 * {@code v} is the range {@code [v, v + 1)}. An end that lies after this snapshot reads as {@code Versions.OPEN}.
 */
public interface Snapshot {
    /** The newest version that this snapshot holds; 0 before the first commit. */
    long version();

    Horizon horizon();

    /** The commit time, in epoch microseconds, of a version from 1 to {@link #version()}. */
    long timeOf(long version);

    /** The last version committed at or before a time; 0 if there is none. */
    long versionAt(long time);

    /** What was stored with a commit about who made it and why. */
    Map<String, @Nullable Object> commitInfo(long version);

    /** The first version after one at which anything may change, or {@code Versions.OPEN}. */
    default long nextVersion(long version) {
        return version < version() ? version + 1 : Versions.OPEN;
    }

    /**
     * The history as it is now known, for every question by time. It is this very snapshot if nothing has been corrected.
     *
     * <p>Otherwise its versions are sparse positions. They are ordered, and have times, but are no commits' numbers: see
     * {@link Elements#startedBy}. Its handles are not in order of creation, though a stored one means the same element.
     */
    default Snapshot byTime() {
        return this;
    }

    /** The stored versions that this snapshot is derived from, for every question by version. */
    default Snapshot stored() {
        return this;
    }

    /** The last version of {@link #stored} at or before one of this snapshot's. */
    default long storedVersion(long version) {
        return version;
    }

    /** The store as it was while a version, from the horizon's on, was its last. Ask this of {@link #stored}. */
    default Snapshot upTo(long version) {
        throw new UnsupportedOperationException("Only a store's own snapshot knows its earlier states");
    }

    /** The clock's time when a commit was made, which never decreases. Ask this of {@link #stored}. */
    default long recorded(long version) {
        return timeOf(version);
    }

    /** The last version recorded at or before a time; 0 if there is none. Ask this of {@link #stored}. */
    default long versionKnownAt(long time) {
        long low = 0;
        for (long high = version(); low < high; ) {
            long middle = (low + high + 1) >>> 1;
            if (recorded(middle) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The login that made a commit, if a server knew one. Ask this of {@link #stored}. */
    default @Nullable String user(long version) {
        return null;
    }

    /** What a commit changed in the past; nothing unless it is a correction. Ask this of {@link #stored}. */
    default List<CorrectedChange> correctedChanges(long version) {
        return List.of();
    }

    /** Whether handles and versions are the store's own, as its indexes know them, and not those of a derived graph. */
    default boolean hasStoredHandles() {
        return false;
    }

    Names names();

    Elements elements(ElementKind kind);

    default Elements vertices() {
        return elements(ElementKind.VERTEX);
    }

    default Elements edges() {
        return elements(ElementKind.EDGE);
    }

    /** The vertex that an edge leaves ({@code OUT}) or reaches ({@code IN}). */
    int endpoint(int edge, Direction direction);

    /** Stores the {@link #endpoint} of each of the first {@code count} edges. The two arrays may be the same. */
    default void endpoints(int[] edges, int count, Direction direction, int[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = endpoint(edges[i], direction);
        }
    }

    /** A cursor for one thread, which can be opened any number of times. */
    AdjacencyCursor adjacency();
}
