package io.tva.engine.value;

import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Element ids are whole numbers, strings or UUIDs. Equal numbers of any type are the same id, and are looked up as Long. One
 * that was given as an Integer still reads back as one, as programs written for other graphs expect.
 */
public final class Ids {
    /** Generated ids stay below this, so that one huge id from a user cannot use them all up. */
    public static final long GENERATED_BELOW = 1L << 62;

    private Ids() {}

    /** An object as an id, or null if it cannot be one. A whole number of any type becomes a Long. */
    public static @Nullable Object normalize(@Nullable Object id) {
        if (id instanceof Long || id instanceof String || id instanceof UUID) {
            return id;
        }
        if (id instanceof Integer || id instanceof Short || id instanceof Byte) {
            return ((Number) id).longValue();
        }
        if (!(id instanceof Number number)) {
            return null;
        }
        try {
            boolean binary = number instanceof Double || number instanceof Float;
            return (binary ? new BigDecimal(number.doubleValue()) : new BigDecimal(number.toString())).longValueExact();
        } catch (ArithmeticException | NumberFormatException notWhole) {
            return null;
        }
    }

    /** The form in which a new element keeps its id. */
    public static Object require(Object id) {
        Object normal = normalize(id);
        if (normal == null) {
            throw new IllegalArgumentException("An id is a whole number of up to 64 bits, a string or a UUID, not the "
                    + id.getClass().getSimpleName() + " " + id);
        }
        return id instanceof Integer ? id : normal instanceof String text ? Limits.checkName("text id", text) : normal;
    }

    /** The form in which an element's own id is looked up and compared. */
    public static Object key(Object id) {
        return id instanceof Integer number ? Long.valueOf(number) : id;
    }
}
