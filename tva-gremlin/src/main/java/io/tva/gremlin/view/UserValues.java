package io.tva.gremlin.view;

import static java.util.Objects.requireNonNull;

import io.tva.engine.error.TvaException;
import io.tva.engine.value.Limits;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.SerializedObject;
import io.tva.engine.value.UnsupportedValueException;
import io.tva.engine.value.Values;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.jspecify.annotations.Nullable;

/** Converts values between the form that users give and get, and the form that the engine stores. */
public final class UserValues {
    private final ObjectSerialization serialization;
    private final boolean serializes;

    /** Takes the patterns of the classes that may be stored by Java serialization; empty for none. */
    public UserValues(String serializableClasses) {
        serialization = new ObjectSerialization(serializableClasses);
        serializes = !serializableClasses.isEmpty();
    }

    /** A copy to store. {@code refusal} words the failure for a type that cannot be stored. */
    public Object toStored(Object value, BiFunction<Object, Exception, RuntimeException> refusal) {
        try {
            return Values.detach(plain(value));
        } catch (UnsupportedValueException unsupported) {
            if (!serializes || !(value instanceof Serializable)) {
                throw refusal.apply(value, unsupported);
            }
        }
        try {
            return Values.detach(serialization.serialize(value));
        } catch (IOException e) {
            throw refusal.apply(value, e);
        }
    }

    /** What a user gets for a stored value. */
    public @Nullable Object fromStored(Object stored) {
        try {
            return stored instanceof SerializedObject object
                    ? serialization.deserialize(object)
                    : NullValue.unwrap(stored);
        } catch (IOException e) {
            throw new TvaException("A stored value cannot be read: " + e.getMessage(), e);
        }
    }

    /** Turns Groovy's interpolated strings into strings, also inside collections. */
    public static Object plain(Object value) {
        return requireNonNull(plain(value, 0));
    }

    private static @Nullable Object plain(@Nullable Object value, int depth) {
        if (value instanceof CharSequence text) {
            return text.toString();
        }
        if (depth > Limits.NESTING) {
            // The codec refuses it, with the reason.
            return value;
        }
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(plain(key, depth + 1), plain(item, depth + 1)));
            return copy;
        }
        if (value instanceof Collection<?> items) {
            // A BulkSet is a Set by type only: it repeats its items.
            boolean distinct = items instanceof Set<?> && !(items instanceof BulkSet<?>);
            Collection<@Nullable Object> copy = distinct ? new LinkedHashSet<>() : new ArrayList<>();
            items.forEach(item -> copy.add(plain(item, depth + 1)));
            return copy;
        }
        return value;
    }
}
