package io.tva.engine.read;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A test of one property, which fails where the property is absent.
 *
 * @param test decides for any stored value
 * @param wholeNumbers the same test for Integer and Long values, if it is one range; a scan runs that on the columns
 */
public record Condition(
        int key, Predicate<Object> test, @Nullable Range wholeNumbers) {
    public boolean accepts(@Nullable Object value) {
        if (wholeNumbers != null && (value instanceof Integer || value instanceof Long)) {
            return wholeNumbers.contains(((Number) value).longValue());
        }
        return value != null && test.test(value);
    }

    /** From {@code low} to {@code high} inclusive. */
    public record Range(long low, long high) {
        public boolean contains(long value) {
            return low <= value && value <= high;
        }
    }
}
