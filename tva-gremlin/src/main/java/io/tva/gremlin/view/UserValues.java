package io.tva.gremlin.view;

import static java.util.Objects.requireNonNull;

import io.tva.engine.value.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.jspecify.annotations.Nullable;

/** Adjusts values on their way from a script to the store. */
public final class UserValues {
    private UserValues() {}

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
