package io.tva.engine.value;

import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Checks, copies and compares property values. */
public final class Values {
    /** Text this short fits the limit in any encoding. */
    private static final int SURELY_FITS = Limits.VALUE_BYTES / 4;

    private Values() {}

    /**
     * A value that nobody else can change: the value itself if it is immutable, or else a deep copy.
     *
     * @throws IllegalArgumentException if it cannot be stored
     */
    public static Object detach(Object value) {
        return isPlain(value) ? value : decode(encode(value));
    }

    /** Whether storing one in place of the other would change nothing, types included. */
    public static boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        if (isPlain(a) || isPlain(b)) {
            return a.equals(b);
        }
        boolean unordered = a instanceof Set<?> || a instanceof Map<?, ?>;
        return (unordered && a.equals(b)) || Arrays.equals(encode(a), encode(b));
    }

    /** The keys at which two sets of properties are not the {@link #same}. */
    public static Set<String> differingKeys(Map<String, Object> one, Map<String, Object> other) {
        Set<String> keys = new HashSet<>();
        one.forEach((key, value) -> {
            if (!same(value, other.get(key))) {
                keys.add(key);
            }
        });
        for (String key : other.keySet()) {
            if (!one.containsKey(key)) {
                keys.add(key);
            }
        }
        return keys;
    }

    public static byte[] encode(Object value) {
        ByteWriter out = new ByteWriter("A value", Limits.VALUE_BYTES);
        ValueCodec.write(out, value);
        return out.toArray();
    }

    public static Object decode(byte[] bytes) {
        return ValueCodec.read(new ByteReader(bytes));
    }

    private static boolean isPlain(Object value) {
        return value instanceof Long
                || (value instanceof String text && text.length() < SURELY_FITS)
                || value instanceof Integer
                || value instanceof Double
                || value instanceof Boolean
                || value instanceof Float
                || value instanceof UUID
                || value instanceof OffsetDateTime
                || value == NullValue.INSTANCE;
    }
}
