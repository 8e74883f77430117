package io.tva.engine.read;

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
