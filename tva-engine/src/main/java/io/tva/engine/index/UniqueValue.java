package io.tva.engine.index;

import io.tva.engine.value.NullValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value as a unique index compares it. As in Gremlin, numbers are equal whatever their types, and so are dates that
 * mean the same instant.
 *
 * @param exact what tells apart the values that share an {@link IndexKey}
 */
record UniqueValue(IndexKey key, Object exact) {
    private static final int LONGEST_SHOWN = 100;

    /**
     * The values in a stored property, without null and NaN, which any number of elements may have.
     *
     * @throws IllegalArgumentException for a value that indexes do not hold, since its uniqueness could not be kept
     */
    static List<UniqueValue> allIn(@Nullable Object stored, String keyName) {
        List<UniqueValue> values = new ArrayList<>(1);
        for (Object value : stored == null ? List.of() : IndexKey.valuesIn(stored)) {
            IndexKey key = IndexKey.of(value);
            if (key != null) {
                values.add(new UniqueValue(key, exactForm(value)));
            } else if (value != null && value != NullValue.INSTANCE && !(value instanceof Number)) {
                throw new IllegalArgumentException("A unique key takes numbers, text, times, booleans and UUIDs, so '"
                        + keyName + "' cannot both be unique and have a value of the type "
                        + value.getClass().getSimpleName());
            }
        }
        return values;
    }

    KeyRange range() {
        return new KeyRange(key, key, false);
    }

    @Override
    public String toString() {
        String text = exact.toString();
        String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
        return "the value " + (exact instanceof String ? "'" + shown + "'" : shown);
    }

    @SuppressWarnings("JavaUtilDate") // Users' values.
    private static Object exactForm(Object value) {
        if (value instanceof Number number) {
            return exactNumber(number);
        }
        if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        }
        return value instanceof Date date ? date.toInstant() : value;
    }

    private static Object exactNumber(Number number) {
        BigDecimal decimal;
        if (number instanceof BigDecimal big) {
            decimal = big;
        } else if (number instanceof BigInteger big) {
            decimal = new BigDecimal(big);
        } else if (!(number instanceof Double || number instanceof Float)) {
            return number.longValue();
        } else if (Double.isInfinite(number.doubleValue())) {
            return number.doubleValue();
        } else if (number.doubleValue() == Math.rint(number.doubleValue())) {
            decimal = new BigDecimal(number.doubleValue());
        } else {
            decimal = BigDecimal.valueOf(number.doubleValue());
        }
        try {
            return decimal.longValueExact();
        } catch (ArithmeticException notALong) {
            return decimal.stripTrailingZeros();
        }
    }
}
