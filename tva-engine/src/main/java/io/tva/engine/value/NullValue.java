package io.tva.engine.value;

import org.jspecify.annotations.Nullable;

/** A stored null, since a Java null means "no such property" throughout the engine. */
public enum NullValue {
    INSTANCE;

    public static Object wrap(@Nullable Object value) {
        return value == null ? INSTANCE : value;
    }

    public static @Nullable Object unwrap(Object stored) {
        return stored == INSTANCE ? null : stored;
    }
}
