package io.tva.engine.correction;

import org.jspecify.annotations.Nullable;

/**
 * The value of a key in a period of {@link Positions}.
 *
 * @param value null if the key is absent
 * @param startedBy the commit that recorded the write at {@code from}, or {@link #RUNS_ON}
 * @param endedBy the commit that recorded the write at {@code to}, or {@link #RUNS_ON}
 */
public record Patch(long from, long to, @Nullable Object value, int startedBy, int endedBy) {
    /** Nothing was written at that end of the patch, so an earlier write may hold across it. */
    public static final int RUNS_ON = 0;

    Patch until(long position, int by) {
        return new Patch(from, position, value, startedBy, by);
    }

    Patch since(long position, int by) {
        return new Patch(position, to, value, by, endedBy);
    }
}
