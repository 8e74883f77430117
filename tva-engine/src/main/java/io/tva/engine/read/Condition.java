package io.tva.engine.read;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A test of one property, which fails where the property is absent. The parts after {@code test} are optional. Each
 * restates the test for one type, in a form that can run on a column without boxing its values.
 *
 * @param test decides for any stored value. It must always give the same answer for the same value
 * @param wholeNumbers the Integer and Long values that pass
 * @param doubles the Double values that pass, by their {@link #rank}
 * @param times the times in UTC that pass, in epoch microseconds
 * @param text the only String that passes
 */
public record Condition(
        int key,
        Predicate<Object> test,
        @Nullable Range wholeNumbers,
        @Nullable Range doubles,
        @Nullable Range times,
        @Nullable String text) {
    public Condition(int key, Predicate<Object> test, @Nullable Range wholeNumbers) {
        this(key, test, wholeNumbers, null, null, null);
    }

    /** Numbers the doubles in ascending order, with -0.0 just below 0.0. NaNs lie outside the two infinities. */
    public static long rank(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    public boolean accepts(@Nullable Object value) {
        if (wholeNumbers != null && (value instanceof Integer || value instanceof Long)) {
            return wholeNumbers.contains(((Number) value).longValue());
        }
        if (doubles != null && value instanceof Double number) {
            return doubles.contains(rank(number));
        }
        return value != null && test.test(value);
    }

    /** From {@code low} to {@code high} inclusive. */
    public record Range(long low, long high) {
        public boolean contains(long value) {
            return low <= value && value <= high;
        }

        public Range intersect(Range other) {
            return new Range(Math.max(low, other.low), Math.min(high, other.high));
        }
    }
}
