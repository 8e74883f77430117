package io.tva.engine.index;

import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The keys from {@code low} to {@code high} inclusive.
 *
 * @param fromFloat whether a bound came from a Float
 */
public record KeyRange(IndexKey low, IndexKey high, boolean fromFloat) {
    /** The keys of the values that may equal a value, or null if it is not indexed. */
    public static @Nullable KeyRange equalTo(@Nullable Object value) {
        IndexKey key = IndexKey.of(value);
        return key == null ? null : new KeyRange(key, key, value instanceof Float);
    }

    public KeyRange andAbove() {
        return new KeyRange(low, high.greatest(), fromFloat);
    }

    public KeyRange andBelow() {
        return new KeyRange(low.least(), high, fromFloat);
    }

    /** The overlap, which may be empty. */
    public KeyRange intersect(KeyRange other) {
        return new KeyRange(
                low.compareTo(other.low) > 0 ? low : other.low,
                high.compareTo(other.high) < 0 ? high : other.high,
                fromFloat || other.fromFloat);
    }

    /** The part of a map in this range. Gremlin compares a Float with an Integer as floats, so floats widen the range a little. */
    public <V> Collection<V> within(NavigableMap<IndexKey, V> map, boolean mapHasFloats) {
        IndexKey from = low;
        IndexKey to = high;
        if ((fromFloat || mapHasFloats) && low.family() == IndexKey.Family.NUMBER && high.family() == low.family()) {
            from = new IndexKey(low.family(), Math.nextDown((float) low.number()) + 0.0, "");
            to = new IndexKey(low.family(), Math.nextUp((float) high.number()) + 0.0, "");
        }
        return from.compareTo(to) > 0
                ? List.of()
                : map.subMap(from, true, to, true).values();
    }
}
