package io.tva.io.value;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The type of a column's values. */
public enum ValueType {
    TEXT,
    BOOLEAN,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    DECIMAL,
    TIME,
    /** A time, written as a spreadsheet's day number. */
    EXCEL,
    UUID;

    private static final Map<Class<?>, ValueType> BY_CLASS = Map.ofEntries(
            Map.entry(String.class, TEXT),
            Map.entry(Boolean.class, BOOLEAN),
            Map.entry(Byte.class, BYTE),
            Map.entry(Short.class, SHORT),
            Map.entry(Integer.class, INT),
            Map.entry(Long.class, LONG),
            Map.entry(Float.class, FLOAT),
            Map.entry(Double.class, DOUBLE),
            Map.entry(BigDecimal.class, DECIMAL),
            Map.entry(OffsetDateTime.class, TIME),
            Map.entry(UUID.class, UUID));

    /** The type that a {@code name:type} header or {@code --type} names, or null. */
    public static @Nullable ValueType named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "text", "string" -> TEXT;
            case "boolean", "bool" -> BOOLEAN;
            case "byte" -> BYTE;
            case "short" -> SHORT;
            case "int", "integer" -> INT;
            case "long" -> LONG;
            case "float" -> FLOAT;
            case "double" -> DOUBLE;
            case "decimal" -> DECIMAL;
            case "time", "date", "datetime" -> TIME;
            case "excel" -> EXCEL;
            case "uuid" -> UUID;
            default -> null;
        };
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The type that reads values of this one's class, or null. */
    public static @Nullable ValueType of(Object value) {
        return BY_CLASS.get(value.getClass());
    }

    public boolean isNumber() {
        return switch (this) {
            case BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, DECIMAL -> true;
            case TEXT, BOOLEAN, TIME, EXCEL, UUID -> false;
        };
    }
}
