package io.tva.bench.data;

import java.util.Map;

/** An element's properties over the times {@code [start, end)}. */
public record Version(int start, int end, Map<String, Object> values) {
    /** The end of a version that is still current. */
    public static final int OPEN = Integer.MAX_VALUE;

    public boolean overlaps(long from, long to) {
        return start < to && end > from;
    }
}
